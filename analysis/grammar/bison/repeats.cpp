#include "analysis/grammar/bison/repeats.hpp"

#include <fmt/core.h>

#include <string>
#include <unordered_map>

#include "analysis/grammar/value_reference.hpp"

namespace gls::bison {
namespace {

constexpr std::size_t kMostAlike = 20;

}  // namespace

void foldRepeats(std::vector<Diagnostic>& diagnostics) {
  struct Alike {
    std::size_t shown = 0;
    std::size_t folded = 0;
    std::size_t last = 0;
  };
  std::unordered_map<std::string, Alike> byMessage;
  std::vector<Diagnostic> kept;
  for (Diagnostic& each : diagnostics) {
    Alike& alike = byMessage[each.code == code::kValueReference ? std::string(each.code) : each.message];
    // How the text was saved needs saying once.
    if (alike.shown < (each.code == code::kNotation ? 1 : kMostAlike)) {
      ++alike.shown;
      alike.last = kept.size();
      kept.push_back(std::move(each));
      continue;
    }
    ++alike.folded;
    std::vector<Fix>& fixes = kept[alike.last].fixes;
    if (fixes.empty() || each.fixes.empty()) continue;
    for (TextEdit& edit : each.fixes.front().edits) fixes.front().edits.push_back(std::move(edit));
  }
  for (const auto& [message, alike] : byMessage) {
    if (alike.folded > 0)
      kept[alike.last].notes.push_back(fmt::format("and {} more like this below", alike.folded));
  }
  diagnostics = std::move(kept);
}

}  // namespace gls::bison
