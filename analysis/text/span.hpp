#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <string_view>

namespace gls {

/// A count of bytes from the start of a document's UTF-8 text.
using Offset = std::uint32_t;

struct Span {
  Offset begin = 0;
  Offset end = 0;

  Offset size() const { return end - begin; }
  bool empty() const { return begin == end; }
  bool contains(Offset offset) const { return begin <= offset && offset < end; }
  /// Also true just past the end, where a cursor still counts as on a word.
  bool touches(Offset offset) const { return begin <= offset && offset <= end; }
  std::string_view in(std::string_view text) const { return text.substr(begin, size()); }
  friend auto operator<=>(Span, Span) = default;
};

struct TextEdit {
  Span span;
  std::string text;
  bool operator==(const TextEdit&) const = default;
};

/// Where two versions of a text differ: [begin, oldEnd) of the old one became [begin, newEnd) of the new.
struct Change {
  Offset begin = 0;
  Offset oldEnd = 0;
  Offset newEnd = 0;

  /// The one change that covers this and a `later` one.
  Change then(Change later) const {
    const Offset end = newEnd > later.oldEnd ? newEnd : later.oldEnd;
    return {begin < later.begin ? begin : later.begin, oldEnd + (end - newEnd),
            later.newEnd + (end - later.oldEnd)};
  }
  bool operator==(const Change&) const = default;
};

}  // namespace gls
