#include "analysis/text/text.hpp"

#include <algorithm>

namespace gls {

Text::Text(std::string content) : content_(std::move(content)), lineStarts_(lineStartsIn(0, size())) {}

Change Text::replace(Span span, std::string_view replacement) {
  std::string_view old = span.in(content_);
  const auto prefix = std::ranges::mismatch(old, replacement).in1 - old.begin();
  old.remove_prefix(prefix);
  replacement.remove_prefix(prefix);
  const auto suffix =
      std::mismatch(old.rbegin(), old.rend(), replacement.rbegin(), replacement.rend()).first - old.rbegin();
  replacement.remove_suffix(suffix);

  const auto begin = static_cast<Offset>(span.begin + prefix);
  const Change change{begin, static_cast<Offset>(span.end - suffix),
                      static_cast<Offset>(begin + replacement.size())};
  content_.replace(begin, change.oldEnd - begin, replacement);

  // Whether a line starts at an offset depends on the bytes on both sides of it, so the ends are included.
  const auto first = std::ranges::lower_bound(lineStarts_, begin);
  const auto last = std::ranges::upper_bound(lineStarts_, change.oldEnd);
  const Offset growth = change.newEnd - change.oldEnd;
  std::for_each(last, lineStarts_.end(), [growth](Offset& start) { start += growth; });
  const std::vector<Offset> fresh = lineStartsIn(begin, change.newEnd);
  lineStarts_.insert(lineStarts_.erase(first, last), fresh.begin(), fresh.end());
  return change;
}

std::size_t Text::lineOf(Offset offset) const {
  return std::ranges::upper_bound(lineStarts_, offset) - lineStarts_.begin() - 1;
}

Span Text::line(std::size_t number) const {
  Span span{lineStarts_[number], number + 1 < lineCount() ? lineStarts_[number + 1] : size()};
  if (!span.empty() && content_[span.end - 1] == '\n') --span.end;
  if (!span.empty() && content_[span.end - 1] == '\r') --span.end;
  return span;
}

std::vector<Offset> Text::lineStartsIn(Offset first, Offset last) const {
  std::vector<Offset> starts;
  if (first == 0) starts.push_back(first++);
  const char* bytes = content_.c_str();
  for (Offset at = first; at <= last; ++at) {
    if (bytes[at - 1] == '\n' || (bytes[at - 1] == '\r' && bytes[at] != '\n')) starts.push_back(at);
  }
  return starts;
}

}  // namespace gls
