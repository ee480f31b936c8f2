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
void append(std::string& text, char32_t code);

/// The columns that `text` takes in a terminal: none for a combining mark, two for a wide character.
std::size_t displayWidth(std::string_view text);

}  // namespace gls::utf8
