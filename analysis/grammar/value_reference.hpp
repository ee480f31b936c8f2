#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/grammar/draft.hpp"

namespace gls {

namespace code {
inline constexpr std::string_view kValueReference = "value-reference";
}  // namespace code

/// Where an action names the value or the location of one of its rule's symbols: `$$`, `@2`, `$name`.
struct ValueReference {
  /// Without what the host language adds to it, such as the `.x` of `$name.x`.
  Span span;
  /// The name within it, without brackets. Empty if it has a number or `$`.
  Span name{};
  /// It means where the symbol stands in the input, and not its value.
  bool location = false;
  /// The name is a label that the rule gave the symbol, so it stays when the symbol is renamed.
  bool byLabel = false;
  /// Counts the right side from 1; 0 and less reach below the rule on the stack. None for the action's own
  /// result, and for a name that denotes nothing.
  std::optional<std::int32_t> position{};
  /// None if the reference is wrong, or reaches below the rule.
  SymbolId symbol{};
  /// Where the rule has that symbol, or with `byLabel` the label.
  Span target{};
  /// The reference's own, else the symbol's. Empty if there is none.
  std::string type{};
};

}  // namespace gls
