#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

/// The values of strings and character sets. A value is UTF-8 in which a lone surrogate may stand too.
namespace gls::lezer {

/// From `first` up to, but without, `last`.
struct Range {
  char32_t first = 0;
  char32_t last = 0;
  friend auto operator<=>(Range, Range) = default;
};

inline constexpr char32_t kCodeLimit = 0x110000;
/// Stands for `@eof` among the UTF-16 units.
inline constexpr char32_t kEndOfInput = 0x10000;

struct Literal {
  std::string value;
  /// Empty if it is well formed.
  std::string_view fault{};
};

/// `typed` is what stands between the quotes.
Literal readString(std::string_view typed);
/// `typed` is what stands between the brackets. The value is the first and last character of each range, in
/// order.
Literal readSet(std::string_view typed);

std::u32string codePointsOf(std::string_view value);
std::vector<Range> rangesOf(std::string_view setValue);
/// Of `@digit` and its kin, named without the `@`; empty for any other name.
std::span<const Range> characterClass(std::string_view name);

/// In double quotes, with escapes for what cannot be shown.
std::string asLiteral(std::string_view value);

}  // namespace gls::lezer
