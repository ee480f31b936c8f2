#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "analysis/text/span.hpp"

namespace gls::bison {

/// A set of bytes that costs one load to ask.
class ByteSet {
 public:
  constexpr explicit ByteSet(std::string_view members) { add(members); }
  constexpr ByteSet with(std::string_view members) const { return ByteSet(*this).add(members); }
  constexpr bool operator()(char byte) const { return members_[static_cast<unsigned char>(byte)]; }

 private:
  constexpr ByteSet& add(std::string_view members) {
    for (const char byte : members) members_[static_cast<unsigned char>(byte)] = true;
    return *this;
  }

  std::array<bool, 256> members_{};
};

inline constexpr ByteSet kBlank(" \t\r\f\v");
inline constexpr ByteSet kSpace = kBlank.with("\n");
inline constexpr ByteSet kDigit("0123456789");
inline constexpr ByteSet kHexDigit = kDigit.with("abcdefABCDEF");
inline constexpr ByteSet kLetter("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_");
inline constexpr ByteSet kWordPart = kLetter.with("0123456789");
inline constexpr ByteSet kNameStart = kLetter.with(".");
inline constexpr ByteSet kNamePart = kWordPart.with(".-");

constexpr bool isBeyondAscii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

/// A text that can be read past its end, where it holds zeros.
class Source {
 public:
  explicit Source(std::string_view text) : text_(text) {}

  Offset size() const { return static_cast<Offset>(text_.size()); }
  char operator[](Offset at) const { return at < text_.size() ? text_[at] : '\0'; }
  std::string_view operator[](Span span) const { return span.in(text_); }
  bool has(Offset at, std::string_view word) const { return text_.substr(at).starts_with(word); }
  /// The text up to `end`.
  Source before(Offset end) const { return Source(text_.substr(0, end)); }

  // Each of these stops at the end of the text.
  Offset skip(Offset at, const ByteSet& bytes) const {
    while (at < text_.size() && bytes(text_[at])) ++at;
    return at;
  }
  Offset find(Offset at, const ByteSet& bytes) const {
    while (at < text_.size() && !bytes(text_[at])) ++at;
    return at;
  }
  Offset find(Offset at, char byte) const {
    return static_cast<Offset>(std::min(text_.find(byte, at), text_.size()));
  }
  Offset lineEnd(Offset at) const { return find(at, '\n'); }

  /// Without the space at its end.
  Span trimmed(Span span) const {
    while (span.size() > 1 && kSpace(text_[span.end - 1])) --span.end;
    return span;
  }

 private:
  std::string_view text_;
};

}  // namespace gls::bison
