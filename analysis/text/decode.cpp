#include "analysis/text/decode.hpp"

#include <algorithm>
#include <array>

#include "analysis/text/utf8.hpp"

namespace gls {
namespace {

using Form = Encoding::Form;

std::string_view markOf(Form form) {
  constexpr std::array<std::string_view, 4> kMarks = {"\xEF\xBB\xBF", "\xFF\xFE", "\xFE\xFF", ""};
  return kMarks[static_cast<std::size_t>(form)];
}

/// The bytes 0x80 to 0x9F. The five that have no character stand for themselves.
constexpr std::u32string_view kWindowsExtras = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(kWindowsExtras.size() == 0x20);

bool isWindowsExtra(char32_t byte) { return byte >= 0x80 && byte < 0xA0; }

/// Grammars are mostly ASCII, so in UTF-16 most units have one zero byte, on the same side.
std::optional<Form> unmarkedUtf16(std::string_view bytes) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 2048);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t unit = 0; unit < units; ++unit) {
    little += bytes[2 * unit] != 0 && bytes[2 * unit + 1] == 0;
    big += bytes[2 * unit] == 0 && bytes[2 * unit + 1] != 0;
  }
  if (2 * std::max(little, big) <= units) return std::nullopt;
  return little > big ? Form::Utf16Le : Form::Utf16Be;
}

/// Text in a code page is hardly ever valid UTF-8 by chance, while one pasted byte must not spoil every
/// arrow of a UTF-8 file.
bool isMostlyUtf8(std::string_view bytes) {
  std::ptrdiff_t balance = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const bool ascii = static_cast<unsigned char>(bytes[at]) < 0x80;
    const std::size_t size = ascii ? 1 : utf8::decode(bytes, at).size;
    if (!ascii) balance += size > 1 ? static_cast<std::ptrdiff_t>(size) : -1;
    at += size;
  }
  return balance >= 0;
}

Encoding detectEncoding(std::string_view bytes) {
  for (const Form form : {Form::Utf8, Form::Utf16Le, Form::Utf16Be}) {
    if (bytes.starts_with(markOf(form))) return {form, true};
  }
  if (const std::optional<Form> form = unmarkedUtf16(bytes)) return {*form};
  return {isMostlyUtf8(bytes) ? Form::Utf8 : Form::Windows1252};
}

std::string fromUtf16(std::string_view bytes, Form form) {
  const std::size_t high = form == Form::Utf16Le ? 1 : 0;
  const auto unitAt = [&](std::size_t at) -> char32_t {
    if (at + 2 > bytes.size()) return utf8::kReplacement;
    return static_cast<unsigned char>(bytes[at + high]) << 8 |
           static_cast<unsigned char>(bytes[at + 1 - high]);
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    char32_t code = unitAt(at);
    if ((code & 0xFC00) == 0xD800 && (unitAt(at + 2) & 0xFC00) == 0xDC00) {
      at += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unitAt(at) & 0x3FF));
    } else if ((code & 0xF800) == 0xD800) {
      code = utf8::kReplacement;
    }
    utf8::append(text, code);
  }
  return text;
}

std::string fromWindows1252(std::string_view bytes) {
  std::string text;
  for (const unsigned char byte : bytes)
    utf8::append(text, isWindowsExtra(byte) ? kWindowsExtras[byte - 0x80] : byte);
  return text;
}

void appendUtf16(std::string& bytes, char32_t code, Form form) {
  const auto appendUnit = [&](char32_t unit) {
    bytes += static_cast<char>(form == Form::Utf16Le ? unit : unit >> 8);
    bytes += static_cast<char>(form == Form::Utf16Le ? unit >> 8 : unit);
  };
  if (code > 0xFFFF) appendUnit(0xD800 | (code - 0x10000) >> 10);
  appendUnit(code > 0xFFFF ? 0xDC00 | (code & 0x3FF) : code);
}

std::optional<char> windowsByteOf(char32_t code) {
  if (code <= 0xFF && !isWindowsExtra(code)) return static_cast<char>(code);
  const std::size_t extra = kWindowsExtras.find(code);
  if (extra == std::u32string_view::npos) return std::nullopt;
  return static_cast<char>(0x80 + extra);
}

}  // namespace

Decoded decodeFile(std::string bytes) {
  const Encoding encoding = detectEncoding(bytes);
  if (encoding.byteOrderMark) bytes.erase(0, markOf(encoding.form).size());
  if (encoding.form == Form::Utf8) return {std::move(bytes), encoding};
  return {encoding.form == Form::Windows1252 ? fromWindows1252(bytes) : fromUtf16(bytes, encoding.form),
          encoding};
}

std::optional<std::string> encodeFile(std::string_view text, Encoding encoding) {
  std::string bytes(encoding.byteOrderMark ? markOf(encoding.form) : "");
  if (encoding.form == Form::Utf8) return bytes.append(text);
  for (std::size_t at = 0; at < text.size();) {
    const utf8::Character character = utf8::decode(text, at);
    at += character.size;
    if (encoding.form != Form::Windows1252) {
      appendUtf16(bytes, character.code, encoding.form);
    } else if (const std::optional<char> byte = windowsByteOf(character.code)) {
      bytes += *byte;
    } else {
      return std::nullopt;
    }
  }
  return bytes;
}

}  // namespace gls
