#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace gls::server {

/// One line in which nothing commands a terminal or reorders the text. A tab becomes a space; other control
/// characters are spelt out, as in `<U+001B>`.
std::string printable(std::string_view text);

/// With spaces after it, up to `width` columns.
std::string padded(std::string text, std::size_t width);

enum class Style : std::uint8_t { Strong, Faint, Error, Warning, Note, Good };

/// Colours text, or leaves it plain.
class Palette {
 public:
  explicit Palette(bool coloured = false) : coloured_(coloured) {}

  /// Makes the text printable too.
  std::string operator()(Style style, std::string_view text) const;

 private:
  bool coloured_;
};

}  // namespace gls::server
