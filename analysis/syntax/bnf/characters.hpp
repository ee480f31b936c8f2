#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "analysis/text/span.hpp"

namespace gls::bnf {

/// What a character can be in a grammar. Slides and PDFs have several look-alikes for most of these.
enum class Glyph : std::uint8_t {
  End,
  Newline,
  Space,
  Letter,  ///< also digits, `_`, subscripts and accents
  Dash,
  Sign,   ///< forms a run with its like: `==`
  Alone,  ///< brackets, `,`, `;`, and signs beyond ASCII
  Bar,
  Quote,
  DoubleQuote,
  Prime,
};

struct Character {
  char32_t code = 0;
  Offset size = 0;
  Glyph glyph = Glyph::End;
};

Glyph glyphOf(char32_t code);
Character characterBeyondAscii(std::string_view text, Offset at);

constexpr bool isDigit(char32_t c) { return c >= '0' && c <= '9'; }
constexpr bool isUpper(char32_t c) { return c >= 'A' && c <= 'Z'; }
constexpr bool isLower(char32_t c) { return c >= 'a' && c <= 'z'; }
constexpr bool isSubscript(char32_t c) {
  return (c >= 0x2080 && c <= 0x209C) || (c >= 0x1D62 && c <= 0x1D6A);
}
constexpr bool opensAngle(char32_t c) {
  return c == '<' || c == U'⟨' || c == 0x2329 || c == 0x3008 || c == U'‹';
}
constexpr bool closesAngle(char32_t c) {
  return c == '>' || c == U'⟩' || c == 0x232A || c == 0x3009 || c == U'›';
}

inline constexpr std::array<Glyph, 128> kAsciiGlyphs = [] {
  std::array<Glyph, 128> glyphs{};
  for (char32_t c = 0; c < glyphs.size(); ++c) {
    const bool letter = isDigit(c) || isUpper(c) || isLower(c) || c == '_';
    glyphs[c] = letter ? Glyph::Letter : c <= ' ' || c == 0x7F ? Glyph::Space : Glyph::Sign;
  }
  for (const char c : std::string_view("()[]{},;#")) glyphs[c] = Glyph::Alone;
  glyphs['\n'] = glyphs['\r'] = Glyph::Newline;
  glyphs['-'] = Glyph::Dash;
  glyphs['|'] = Glyph::Bar;
  glyphs['\''] = glyphs['`'] = Glyph::Quote;
  glyphs['"'] = Glyph::DoubleQuote;
  return glyphs;
}();

inline Character characterAt(std::string_view text, Offset at) {
  if (at >= text.size()) return {};
  const auto byte = static_cast<unsigned char>(text[at]);
  return byte < kAsciiGlyphs.size() ? Character{byte, 1, kAsciiGlyphs[byte]} : characterBeyondAscii(text, at);
}

/// Whether `word` is in `list`, whose words are parted by single spaces.
bool isOneOf(std::string_view word, std::string_view list);
/// The same, with `word` in any case.
bool isOneOfFolded(std::string_view word, std::string_view list);

}  // namespace gls::bnf
