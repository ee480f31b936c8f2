#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/grammar/draft.hpp"

namespace gls::ide {

/// The levels that operators have in mathematics and in most languages, from the loosest.
enum class Rank : std::uint8_t {
  /// Of `if … then S`, which gives way to an `else`.
  Yielding,
  /// Of `let … in E`, which reaches as far as it can.
  Open,
  Sequence,
  Assignment,
  Conditional,
  Implication,
  Or,
  Xor,
  And,
  Not,
  BitOr,
  BitXor,
  BitAnd,
  Equality,
  Comparison,
  Shift,
  Sum,
  Product,
  Unary,
  Power,
  /// Of `E → E E`.
  Application,
  Postfix,
};

/// In lower case, without quotes, underscores and spaces.
std::string plainWordOf(std::string_view name);

/// For a token's name or text: `'+'`, `"<="`, `PLUS`, `T_PLUS`, `tPlus`. None if it is not a usual operator.
std::optional<Rank> usualInfixRank(std::string_view name);
std::optional<Rank> usualPrefixRank(std::string_view name);

/// Whether it is a sign, or the name of a bracket or a separator.
bool isPunctuation(std::string_view name);

/// Comparisons get `Left`, since `Nonassoc` would take `a < b < c` out of the language.
Associativity usualAssociativity(Rank rank);
/// What a dialect that names its levels calls it: `times`.
std::string_view nameOf(Rank rank);
std::optional<Rank> rankNamed(std::string_view name);

}  // namespace gls::ide
