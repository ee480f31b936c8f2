#include "analysis/grammar/algorithm.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace gls {
namespace {

struct AlgorithmNames {
  std::string_view name;
  std::string_view title;
};

constexpr auto kAlgorithmNames = std::to_array<AlgorithmNames>({{"lr0", "LR(0)"},
                                                                {"slr", "SLR(1)"},
                                                                {"lalr", "LALR(1)"},
                                                                {"ielr", "IELR(1)"},
                                                                {"lr1", "LR(1)"},
                                                                {"ll1", "LL(1)"}});

}  // namespace

std::string_view nameOf(Algorithm algorithm) { return kAlgorithmNames[static_cast<int>(algorithm)].name; }
std::string_view titleOf(Algorithm algorithm) { return kAlgorithmNames[static_cast<int>(algorithm)].title; }

std::optional<Algorithm> algorithmNamed(std::string_view name) {
  const auto spells = [name](std::string_view known) {
    return std::ranges::equal(name, known, [](unsigned char one, unsigned char other) {
      return std::tolower(one) == std::tolower(other);
    });
  };
  for (std::size_t at = 0; at < kAlgorithmNames.size(); ++at) {
    if (spells(kAlgorithmNames[at].name) || spells(kAlgorithmNames[at].title))
      return static_cast<Algorithm>(at);
  }
  return std::nullopt;
}

}  // namespace gls
