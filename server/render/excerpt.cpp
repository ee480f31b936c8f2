#include "server/render/excerpt.hpp"

#include <algorithm>
#include <vector>

#include "analysis/text/utf8.hpp"
#include "server/render/terminal.hpp"

namespace gls::server {
namespace {

constexpr std::size_t kExcerptWidth = 100;
/// The columns that are kept before the span, where the start of the line must go.
constexpr std::size_t kLeadWidth = 30;
constexpr std::size_t kTabStop = 8;

/// One character as it is shown.
struct Glyph {
  Offset offset = 0;
  std::size_t column = 0;
  std::string shown{};
};

/// The part of `line` that could be shown with `offset`. A file may be one line with thousands of faults.
Span surroundings(std::string_view text, Span line, Offset offset) {
  constexpr Offset kReach = 4 * kExcerptWidth;
  Offset begin = offset - std::min(offset - line.begin, kReach);
  while (begin > line.begin && begin < offset && (text[begin] & 0xC0) == 0x80) ++begin;
  return {begin, std::min(line.end, offset + kReach)};
}

/// With an empty one at the end.
std::vector<Glyph> glyphsOf(std::string_view text, Span span) {
  std::vector<Glyph> glyphs;
  std::size_t column = 0;
  Offset at = span.begin;
  while (at < span.end) {
    const std::size_t size = utf8::decode(text, at).size;
    glyphs.push_back({at, column,
                      text[at] == '\t' ? std::string(kTabStop - column % kTabStop, ' ')
                                       : printable(text.substr(at, size))});
    column += utf8::displayWidth(glyphs.back().shown);
    at += size;
  }
  glyphs.push_back({at, column});
  return glyphs;
}

}  // namespace

Excerpt excerptOf(const Text& text, Span span) {
  const Span line = text.line(text.lineOf(span.begin));
  span.begin = std::min(span.begin, line.end);
  const std::vector<Glyph> glyphs = glyphsOf(text.view(), surroundings(text.view(), line, span.begin));
  const auto atOrAfter = [&glyphs](auto value, auto field) {
    return std::ranges::lower_bound(glyphs.begin(), glyphs.end() - 1, value, {}, field);
  };
  const auto begin = atOrAfter(span.begin, &Glyph::offset);
  const auto end = atOrAfter(span.end, &Glyph::offset);

  const bool startMustGo = end->column > kExcerptWidth && begin->column > kLeadWidth;
  const auto first = startMustGo ? atOrAfter(begin->column - kLeadWidth, &Glyph::column) : glyphs.begin();
  const auto last = std::max(begin, atOrAfter(first->column + kExcerptWidth, &Glyph::column));

  Excerpt excerpt{first->offset > line.begin ? "…" : ""};
  excerpt.column = utf8::displayWidth(excerpt.line) + begin->column - first->column;
  excerpt.width = std::max<std::size_t>(std::min(end, last)->column - begin->column, 1);
  for (auto glyph = first; glyph != last; ++glyph) excerpt.line += glyph->shown;
  if (last->offset < line.end) excerpt.line += "…";
  return excerpt;
}

}  // namespace gls::server
