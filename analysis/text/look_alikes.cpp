#include "analysis/text/look_alikes.hpp"

#include <array>
#include <utility>

#include "analysis/text/utf8.hpp"

namespace gls {
namespace {

constexpr auto kLookAlikes = std::to_array<std::pair<std::u32string_view, std::string_view>>({
    {U"′ʹʼ‘’‚´\uF0A2", "'"},
    {U"″”", "''"},
    {U"‴", "'''"},
    {U"‐‑‒–—―−", "-"},
    {U"∗", "*"},
    {U"ﬀ", "ff"},
    {U"ﬁ", "fi"},
    {U"ﬂ", "fl"},
    {U"ﬃ", "ffi"},
    {U"ﬄ", "ffl"},
    {U"\u00A0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u202F\u205F\u3000", " "},
});

std::string asciiFrom(char first, char32_t distance) { return {static_cast<char>(first + distance)}; }

/// Empty for any other character.
std::string plainLetterOf(char32_t code) {
  // Bold, italic and both, with serifs; then the same without, and monospace. Each alphabet runs from A to z.
  if ((code >= U'𝐀' && code <= U'𝒛') || (code >= U'𝖠' && code <= U'𝚣')) {
    const char32_t letter = (code - U'𝐀') % 52;
    return letter < 26 ? asciiFrom('A', letter) : asciiFrom('a', letter - 26);
  }
  if (code >= U'𝟎' && code <= U'𝟿') return asciiFrom('0', (code - U'𝟎') % 10);
  const bool fullWidth = (code >= U'０' && code <= U'９') || (code >= U'Ａ' && code <= U'Ｚ') ||
                         (code >= U'ａ' && code <= U'ｚ');
  if (fullWidth) return asciiFrom('!', code - U'！');
  // The italic h is older than the rest of its alphabet.
  return code == U'ℎ' ? "h" : "";
}

std::string plainFormOf(char32_t code) {
  if (code >= U'₀' && code <= U'₉') return asciiFrom('0', code - U'₀');
  if (code >= U'！' && code <= U'～') return asciiFrom('!', code - U'！');
  for (const auto& [codes, plain] : kLookAlikes) {
    if (codes.find(code) != codes.npos) return std::string(plain);
  }
  return plainLetterOf(code);
}

std::string withEachReplaced(std::string_view typed, std::string (*replacementOf)(char32_t)) {
  std::string result;
  for (std::size_t at = 0; at < typed.size();) {
    const auto [code, size] = utf8::decode(typed, at);
    const std::string replacement = size == 1 ? "" : replacementOf(code);
    result += replacement.empty() ? typed.substr(at, size) : replacement;
    at += size;
  }
  return result;
}

}  // namespace

std::string withPlainLetters(std::string_view typed) { return withEachReplaced(typed, plainLetterOf); }
std::string withoutLookAlikes(std::string_view typed) { return withEachReplaced(typed, plainFormOf); }

}  // namespace gls
