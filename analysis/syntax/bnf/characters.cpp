#include "analysis/syntax/bnf/characters.hpp"

#include <algorithm>
#include <string>

#include "analysis/text/utf8.hpp"

namespace gls::bnf {
namespace {

constexpr bool within(char32_t code, char32_t first, char32_t last) { return code >= first && code <= last; }

}  // namespace

Glyph glyphOf(char32_t code) {
  if (code < kAsciiGlyphs.size()) return kAsciiGlyphs[code];
  const auto among = [code](std::u32string_view list) { return list.find(code) != list.npos; };
  if (within(code, 0x80, 0xA0) || within(code, 0x2000, 0x200F) || within(code, 0x202A, 0x202F) ||
      within(code, 0x205F, 0x2069) || among(U"\u00AD\u3000\uFEFF\uF020")) {
    return Glyph::Space;
  }
  // A slide's soft line break.
  if (among(U"\u2028\u2029")) return Glyph::Newline;
  if (within(code, 0x2010, 0x2015) || code == U'−') return Glyph::Dash;
  if (among(U"∣│¦｜⏐ǀ\uF07C\uF0BD")) return Glyph::Bar;
  if (among(U"‘’‚´")) return Glyph::Quote;
  if (among(U"“”„")) return Glyph::DoubleQuote;
  if (among(U"′″‴ʹʼ\uF0A2")) return Glyph::Prime;
  if (among(U"ªµº¹²³") || within(code, 0x2070, 0x209C) || within(code, 0x2100, 0x214F)) return Glyph::Letter;
  const bool sign = code < 0xC0 || among(U"×÷：；＜＝＞？＠［＼］＾｛｝～") || within(code, 0x2016, 0x2BFF) ||
                    within(code, 0x3001, 0x303F) || within(code, 0xE000, 0xF8FF) ||
                    within(code, 0xFF01, 0xFF0F) || within(code, 0x1F000, 0x1FAFF) ||
                    code == utf8::kReplacement;
  return sign ? Glyph::Alone : Glyph::Letter;
}

Character characterBeyondAscii(std::string_view text, Offset at) {
  const auto [code, size] = utf8::decode(text, at);
  return {code, static_cast<Offset>(size), glyphOf(code)};
}

bool isOneOf(std::string_view word, std::string_view list) {
  if (word.empty()) return false;
  for (std::size_t at = list.find(word); at != list.npos; at = list.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == ' ') && (end == list.size() || list[end] == ' ')) {
      return word.find(' ') == word.npos;
    }
  }
  return false;
}

bool isOneOfFolded(std::string_view word, std::string_view list) {
  std::string folded(word);
  for (char& c : folded) c = isUpper(c) ? static_cast<char>(c - 'A' + 'a') : c;
  return isOneOf(folded, list);
}

}  // namespace gls::bnf
