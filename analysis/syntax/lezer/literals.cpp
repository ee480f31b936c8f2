#include "analysis/syntax/lezer/literals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <cstdint>
#include <optional>

#include "analysis/text/utf8.hpp"

namespace gls::lezer {
namespace {

constexpr std::string_view kEscapeLetters = "ntbrf0";
constexpr std::string_view kEscapeValues{"\n\t\b\r\f\0", 6};

std::optional<char32_t> hexNumber(std::string_view digits) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number, 16);
  if (digits.empty() || end != digits.data() + digits.size()) return std::nullopt;
  return error == std::errc() ? number : kCodeLimit;
}

/// `typed` starts just after a backslash. The generator takes the letters in either case.
utf8::Character escapeAt(std::string_view typed) {
  const char letter = static_cast<char>(std::tolower(static_cast<unsigned char>(typed.front())));
  if (letter == 'u' && typed.substr(1).starts_with('{')) {
    const std::size_t close = typed.find_first_not_of("0123456789abcdefABCDEF", 2);
    if (close != typed.npos && typed[close] == '}') {
      if (const auto code = hexNumber(typed.substr(2, close - 2))) return {*code, close + 1};
    }
  }
  const std::size_t width = letter == 'u' ? 4 : 2;
  if ((letter == 'u' || letter == 'x') && typed.size() > width) {
    if (const auto code = hexNumber(typed.substr(1, width))) return {*code, width + 1};
  }
  const std::size_t simple = kEscapeLetters.find(letter);
  if (simple == kEscapeLetters.npos) return utf8::decode(typed, 0);
  return {static_cast<char32_t>(letter == typed.front() ? kEscapeValues[simple] : '\b'), 1};
}

struct Unescaped {
  char32_t code;
  bool bare;
};

std::vector<Unescaped> unescaped(std::string_view typed, Literal& literal) {
  std::vector<Unescaped> characters;
  for (std::size_t at = 0; at < typed.size();) {
    const bool bare = typed[at] != '\\' || at + 1 == typed.size();
    auto [code, size] = bare ? utf8::decode(typed, at) : escapeAt(typed.substr(at + 1));
    at += size + (bare ? 0 : 1);
    if (code >= kCodeLimit) {
      literal.fault = "no character has a code above \\u{10ffff}";
      code = utf8::kReplacement;
    }
    if (code >> 10 == 0xDC00 >> 10 && !characters.empty() && characters.back().code >> 10 == 0xD800 >> 10) {
      characters.back().code = 0x10000 + ((characters.back().code & 0x3FF) << 10 | (code & 0x3FF));
    } else {
      characters.push_back({code, bare});
    }
  }
  return characters;
}

}  // namespace

Literal readString(std::string_view typed) {
  if (typed.find('\\') == typed.npos) return {std::string(typed)};
  Literal literal;
  for (const Unescaped each : unescaped(typed, literal)) utf8::append(literal.value, each.code);
  return literal;
}

Literal readSet(std::string_view typed) {
  Literal literal;
  const std::vector<Unescaped> characters = unescaped(typed, literal);
  std::vector<Range> ranges;
  for (std::size_t at = 0; at < characters.size(); ++at) {
    const char32_t first = characters[at].code;
    if (at + 2 < characters.size() && characters[at + 1].bare && characters[at + 1].code == '-') at += 2;
    if (characters[at].code < first) {
      literal.fault = "a range in this set ends before it begins";
    } else {
      ranges.push_back({first, characters[at].code + 1});
    }
  }
  std::ranges::sort(ranges);
  char32_t reached = 0;
  for (const auto [first, last] : ranges) {
    if (first < reached) literal.fault = "this set has a character twice";
    if (last <= reached) continue;
    utf8::append(literal.value, std::max(first, reached));
    utf8::append(literal.value, last - 1);
    reached = last;
  }
  return literal;
}

std::u32string codePointsOf(std::string_view value) {
  std::u32string codes;
  for (std::size_t at = 0; at < value.size();) {
    utf8::Character character = utf8::decode(value, at);
    if (value[at] == '\xED' && at + 2 < value.size()) {
      character = {static_cast<char32_t>(0xD000 | (value[at + 1] & 0x3F) << 6 | (value[at + 2] & 0x3F)), 3};
    }
    codes += character.code;
    at += character.size;
  }
  return codes;
}

std::vector<Range> rangesOf(std::string_view setValue) {
  const std::u32string ends = codePointsOf(setValue);
  std::vector<Range> ranges;
  for (std::size_t at = 0; at + 1 < ends.size(); at += 2) ranges.push_back({ends[at], ends[at + 1] + 1});
  return ranges;
}

std::span<const Range> characterClass(std::string_view name) {
  static constexpr std::array kLetters{Range{'A', 'Z' + 1}, Range{'a', 'z' + 1}};
  static constexpr std::array kDigits{Range{'0', '9' + 1}};
  static constexpr std::array kEnd{Range{kEndOfInput, kEndOfInput + 1}};
  static constexpr std::array kSpaces{Range{'\t', '\r' + 1}, Range{' ', ' ' + 1},   Range{0x85, 0x86},
                                      Range{0xA0, 0xA1},     Range{0x1680, 0x1681}, Range{0x2000, 0x200B},
                                      Range{0x2028, 0x202A}, Range{0x202F, 0x2030}, Range{0x205F, 0x2060},
                                      Range{0x3000, 0x3001}};
  if (name == "asciiLetter") return kLetters;
  if (name == "asciiUppercase") return std::span(kLetters).first(1);
  if (name == "asciiLowercase") return std::span(kLetters).last(1);
  if (name == "digit") return kDigits;
  if (name == "whitespace") return kSpaces;
  if (name == "eof") return kEnd;
  return {};
}

std::string asLiteral(std::string_view value) {
  std::string text = "\"";
  for (const char32_t code : codePointsOf(value)) {
    const std::size_t simple = code < ' ' ? kEscapeValues.find(static_cast<char>(code)) : kEscapeValues.npos;
    if (simple != kEscapeValues.npos) {
      text += {'\\', kEscapeLetters[simple]};
    } else if (utf8::isControl(code) || (code >= 0xD800 && code < 0xE000)) {
      text += fmt::format("\\u{{{:x}}}", std::uint32_t{code});
    } else {
      if (code == '"' || code == '\\') text += '\\';
      utf8::append(text, code);
    }
  }
  return text + '"';
}

}  // namespace gls::lezer
