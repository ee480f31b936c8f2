#include "analysis/text/utf8.hpp"

#include <algorithm>
#include <array>
#include <span>

namespace gls::utf8 {
namespace {

struct CodeRange {
  char32_t first;
  char32_t last;
};

constexpr auto kZeroWidth = std::to_array<CodeRange>({{0x300, 0x36F},
                                                      {0x1AB0, 0x1AFF},
                                                      {0x200B, 0x200F},
                                                      {0x20D0, 0x20FF},
                                                      {0xFE00, 0xFE0F},
                                                      {0xFEFF, 0xFEFF}});
constexpr auto kWide = std::to_array<CodeRange>({{0x1100, 0x115F},
                                                 {0x2E80, 0xA4CF},
                                                 {0xAC00, 0xD7A3},
                                                 {0xF900, 0xFAFF},
                                                 {0xFF00, 0xFF60},
                                                 {0x1F300, 0x1FAFF},
                                                 {0x20000, 0x3FFFD}});

bool within(std::span<const CodeRange> ranges, char32_t code) {
  return std::ranges::any_of(ranges, [code](CodeRange r) { return r.first <= code && code <= r.last; });
}

}  // namespace

Character decode(std::string_view text, std::size_t at) {
  if (at >= text.size()) return {};
  const auto lead = static_cast<unsigned char>(text[at]);
  if (lead < 0x80) return {lead, 1};
  constexpr Character kMalformed{kReplacement, 1};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || at + size > text.size()) return kMalformed;
  char32_t code = lead & (0x7F >> size);
  for (const char byte : text.substr(at + 1, size - 1)) {
    if ((byte & 0xC0) != 0x80) return kMalformed;
    code = code << 6 | (byte & 0x3F);
  }
  const bool overlong = code < (size == 4 ? 0x10000U : size == 3 ? 0x800U : 0x80U);
  if (overlong || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return kMalformed;
  return {code, size};
}

std::u32string decodeAll(std::string_view text) {
  std::u32string codes;
  codes.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decode(text, at);
    codes += character.code;
    at += character.size;
  }
  return codes;
}

void append(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(0xFF80 >> trailing | code >> 6 * trailing);
  for (int left = trailing - 1; left >= 0; --left)
    text += static_cast<char>(0x80 | (code >> 6 * left & 0x3F));
}

std::size_t displayWidth(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) {
    const Character character = decode(text, at);
    at += character.size;
    if (character.code < kZeroWidth[0].first) {
      ++width;
    } else if (!within(kZeroWidth, character.code)) {
      width += within(kWide, character.code) ? 2 : 1;
    }
  }
  return width;
}

}  // namespace gls::utf8
