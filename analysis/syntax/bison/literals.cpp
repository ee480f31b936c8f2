#include "analysis/syntax/bison/literals.hpp"

#include <fmt/core.h>

#include <charconv>
#include <memory>

#include "analysis/syntax/bison/characters.hpp"

namespace gls::bison {
namespace {

constexpr std::string_view kEscapeLetters = "abfnrtv\\'\"?";
constexpr std::string_view kEscapedBytes = "\a\b\f\n\r\t\v\\'\"?";
constexpr ByteSet kOctalDigit("01234567");

std::optional<std::uint32_t> digitsValue(std::string_view digits, int base) {
  std::int32_t value = 0;
  const char* const begin = std::to_address(digits.begin());
  const char* const end = begin + digits.size();
  const auto [stop, error] = std::from_chars(begin, end, value, base);
  if (error != std::errc{} || stop != end || value < 0) return std::nullopt;
  return value;
}

struct Escape {
  Offset end = 0;
  /// 0 if it is not valid.
  std::uint32_t code = 0;
};

/// `at` is just past the backslash.
Escape readEscape(Source text, Offset at) {
  const char letter = text[at];
  if (const std::size_t known = kEscapeLetters.find(letter); known != std::string_view::npos) {
    return {at + 1, static_cast<std::uint32_t>(kEscapedBytes[known])};
  }
  if (kOctalDigit(letter)) {
    const Offset end = text.before(at + 3).skip(at, kOctalDigit);
    return {end, digitsValue(text[{at, end}], 8).value_or(0)};
  }
  if (letter != 'x' && letter != 'u' && letter != 'U') return {std::min(at + 1, text.size())};
  const Offset limit = letter == 'x' ? text.size() : at + (letter == 'u' ? 5 : 9);
  const Offset end = text.before(limit).skip(at + 1, kHexDigit);
  if (letter != 'x' && end != limit) return {end};
  return {end, digitsValue(text[{at + 1, end}], 16).value_or(0)};
}

}  // namespace

Unescaped unescape(std::string_view content) {
  const Source text(content);
  Unescaped result;
  for (Offset at = 0; at < text.size();) {
    if (text[at] != '\\') {
      result.bytes += text[at++];
      continue;
    }
    const Escape escape = readEscape(text, at + 1);
    if ((escape.code == 0 || escape.code > 255) && result.badEscape.empty())
      result.badEscape = {at, escape.end};
    result.bytes += static_cast<char>(escape.code);
    at = escape.end;
  }
  return result;
}

std::string characterName(char byte) {
  const std::size_t escape = kEscapedBytes.find(byte);
  if (escape != std::string_view::npos && byte != '"' && byte != '?') {
    return {'\'', '\\', kEscapeLetters[escape], '\''};
  }
  if (byte >= ' ' && byte <= '~') return {'\'', byte, '\''};
  return fmt::format("'\\{:03o}'", static_cast<unsigned char>(byte));
}

std::optional<std::uint32_t> numberValue(std::string_view spelling) {
  const bool hexadecimal = spelling.starts_with("0x") || spelling.starts_with("0X");
  return hexadecimal ? digitsValue(spelling.substr(2), 16) : digitsValue(spelling, 10);
}

}  // namespace gls::bison
