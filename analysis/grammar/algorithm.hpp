#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace gls {

enum class Algorithm : std::uint8_t { Lr0, Slr, Lalr, Ielr, Lr1, Ll1 };

/// Whether it may have several states for one LR(0) state.
constexpr bool splitsStates(Algorithm algorithm) {
  return algorithm == Algorithm::Ielr || algorithm == Algorithm::Lr1;
}

/// As flags, settings and JSON spell it: "lalr".
std::string_view nameOf(Algorithm algorithm);
/// As a book spells it: "LALR(1)".
std::string_view titleOf(Algorithm algorithm);
/// Takes either spelling, in any case.
std::optional<Algorithm> algorithmNamed(std::string_view name);

}  // namespace gls
