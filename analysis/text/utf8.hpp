#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace gls::utf8 {

inline constexpr char32_t kReplacement = 0xFFFD;

struct Character {
  char32_t code = 0;
  std::size_t size = 0;
};

/// The character that starts at `at`. A malformed byte is one kReplacement; the end of the text has size 0.
Character decode(std::string_view text, std::size_t at);
std::u32string decodeAll(std::string_view text);
void append(std::string& text, char32_t code);

/// Whether it could command a terminal, break a line or reorder the text, instead of being shown.
constexpr bool isControl(char32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

/// The columns that `text` takes in a terminal: none for a combining mark, two for a wide character.
std::size_t displayWidth(std::string_view text);

}  // namespace gls::utf8
