#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace gls {

/// How a file was saved.
struct Encoding {
  /// Windows-1252 stands for Latin-1 too: they differ only in control characters that no text uses.
  enum class Form : std::uint8_t { Utf8, Utf16Le, Utf16Be, Windows1252 };
  Form form = Form::Utf8;
  bool byteOrderMark = false;
  bool operator==(const Encoding&) const = default;
};

struct Decoded {
  /// UTF-8, without a byte-order mark. Line ends are as they were, and so are stray bytes in a UTF-8 file.
  std::string text;
  Encoding encoding;
};

/// A byte-order mark decides; without one, the bytes do. Never fails: half a UTF-16 character becomes U+FFFD,
/// which is the one thing that `encodeFile` cannot undo.
Decoded decodeFile(std::string bytes);

/// None if the encoding lacks a character of the text.
std::optional<std::string> encodeFile(std::string_view text, Encoding encoding);

}  // namespace gls
