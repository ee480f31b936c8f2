#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

namespace gls {

struct Number {
  double value;
  /// The bytes that spell it.
  std::size_t size;
};

/// The decimal number with which the text begins, such as `-1.5e3`, if it is in range. This stands in for
/// `std::from_chars`, which cannot read a `double` in the libc++ of macOS.
std::optional<Number> numberAtStartOf(std::string_view text);

}  // namespace gls
