#include "analysis/rewrite/edits.hpp"

#include <algorithm>
#include <cstdint>

#include "analysis/text/utf8.hpp"

namespace gls::rewrite {
namespace {

bool isBoundary(std::string_view text, std::size_t at) {
  if (at == 0 || at >= text.size()) return true;
  return (text[at] & 0xC0) != 0x80 && (text[at] != '\n' || text[at - 1] != '\r');
}

}  // namespace

std::string applied(std::string_view text, std::span<const TextEdit> edits) {
  std::string result;
  result.reserve(text.size());
  Offset done = 0;
  for (const TextEdit& edit : edits) {
    result.append(text.substr(done, edit.span.begin - done)).append(edit.text);
    done = edit.span.end;
  }
  return result.append(text.substr(done));
}

std::vector<TextEdit> composed(std::string_view text, std::span<const TextEdit> first,
                               std::span<const TextEdit> second) {
  const std::string between = applied(text, first);
  std::vector<TextEdit> edits;
  // How much longer the text in between is than `text`, so far. It may wrap around.
  Offset growth = 0;
  const auto nextBegin = [&](bool ofFirst) -> std::size_t {
    if (ofFirst) return first.empty() ? SIZE_MAX : Offset{first.front().span.begin + growth};
    return second.empty() ? SIZE_MAX : second.front().span.begin;
  };
  while (!first.empty() || !second.empty()) {
    // A stretch of the text in between, which grows while an edit of either list touches it.
    const auto begin = static_cast<Offset>(std::min(nextBegin(true), nextBegin(false)));
    const Offset oldBegin = begin - growth;
    Offset end = begin;
    std::vector<TextEdit> within;
    while (std::min(nextBegin(true), nextBegin(false)) <= end) {
      if (nextBegin(true) <= end) {
        const TextEdit& edit = first.front();
        growth += static_cast<Offset>(edit.text.size()) - edit.span.size();
        end = std::max(end, edit.span.end + growth);
        first = first.subspan(1);
      } else {
        const TextEdit& edit = second.front();
        within.push_back({{edit.span.begin - begin, edit.span.end - begin}, edit.text});
        end = std::max(end, edit.span.end);
        second = second.subspan(1);
      }
    }
    edits.push_back({{oldBegin, end - growth}, applied(Span{begin, end}.in(between), within)});
  }
  return edits;
}

Offset offsetAfter(std::span<const TextEdit> edits, Offset offset) {
  Offset growth = 0;
  for (const TextEdit& edit : edits) {
    if (offset < edit.span.end) return std::min(offset, edit.span.begin) + growth;
    growth += static_cast<Offset>(edit.text.size()) - edit.span.size();
  }
  return offset + growth;
}

Offset offsetBefore(std::span<const TextEdit> edits, Offset offset) {
  Offset growth = 0;
  for (const TextEdit& edit : edits) {
    if (offset - growth < edit.span.begin + edit.text.size())
      return std::min(offset - growth, edit.span.begin);
    growth += static_cast<Offset>(edit.text.size()) - edit.span.size();
  }
  return offset - growth;
}

TextEdit minimal(std::string_view text, TextEdit edit) {
  std::string_view before = edit.span.in(text);
  std::string_view after = edit.text;
  auto front = static_cast<Offset>(std::ranges::mismatch(before, after).in1 - before.begin());
  while (!isBoundary(before, front) || !isBoundary(after, front)) --front;
  before.remove_prefix(front);
  after.remove_prefix(front);
  auto back = static_cast<Offset>(
      std::mismatch(before.rbegin(), before.rend(), after.rbegin(), after.rend()).first - before.rbegin());
  while (!isBoundary(before, before.size() - back) || !isBoundary(after, after.size() - back)) --back;
  edit.span = {edit.span.begin + front, edit.span.end - back};
  edit.text = std::string(after.substr(0, after.size() - back));
  return edit;
}

std::string_view lastLineOf(std::string_view text) { return text.substr(text.find_last_of("\r\n") + 1); }

std::size_t columnAfter(std::string_view text, std::size_t column, std::size_t tabStop) {
  if (const std::string_view last = lastLineOf(text); last.size() < text.size()) {
    text = last;
    column = 0;
  }
  for (std::size_t tab = text.find('\t'); tab != text.npos; tab = text.find('\t')) {
    column = ((column + utf8::displayWidth(text.substr(0, tab))) / tabStop + 1) * tabStop;
    text.remove_prefix(tab + 1);
  }
  return column + utf8::displayWidth(text);
}

std::string blanked(std::string_view text) {
  const std::size_t width = columnAfter(text);
  const std::size_t tabs = hasTab(text) ? width / kTabStop : 0;
  return std::string(tabs, '\t') + std::string(width - tabs * kTabStop, ' ');
}

}  // namespace gls::rewrite
