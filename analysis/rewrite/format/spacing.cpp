#include "analysis/rewrite/format/spacing.hpp"

#include <algorithm>

#include "analysis/rewrite/edits.hpp"
#include "analysis/text/line_ending.hpp"

namespace gls::rewrite {
namespace {

constexpr std::size_t kMostBlankLines = 2;
/// No layout looks further back, and a file on one line must not take quadratic time.
constexpr std::uint32_t kMostTokensOnLine = 200;

}  // namespace

Spacing::Spacing(const Outline& outline) : outline_(outline), frozen_(outline.end().value() + 1) {
  spaces_.reserve(frozen_.size());
  for (const TokenId token : tokensFrom(TokenId(0), outline.end()))
    spaces_.emplace_back(lastLineOf(outline.gap(token)));
  spaces_.emplace_back();
}

void Spacing::freeze(TokenId first, TokenId last) {
  while (!frozen_[first] && !outline_.startsLine(first)) first = before(first);
  while (last < outline_.end() && !frozen_[last] && !outline_.startsLine(last)) last = last.next();
  for (const TokenId token : tokensFrom(first, last)) frozen_[token] = true;
}

void Spacing::set(TokenId token, std::string_view space) {
  // A form feed marks a page.
  if (!frozen_[token] && spaces_[token].find('\f') == std::string::npos) spaces_[token] = space;
}

void Spacing::moveTo(TokenId token, std::size_t column) {
  const std::size_t from = columnBefore(token);
  set(token, std::string(std::max(column, from + 1) - from, ' '));
}

std::string Spacing::lineBefore(TokenId token) const {
  TokenId first = token;
  while (!outline_.startsLine(first) && token.value() - first.value() < kMostTokensOnLine)
    first = before(first);
  std::string line;
  for (const TokenId each : tokensFrom(first, token)) {
    const std::string_view typed = outline_.typed(each);
    const std::string_view last = lastLineOf(typed);
    last.size() < typed.size() ? line.assign(last) : line.append(spaces_[each]).append(typed);
  }
  return line + spaces_[token];
}

std::size_t Spacing::columnBefore(TokenId token) const {
  const std::string line = lineBefore(token);
  return columnAfter(std::string_view(line).substr(0, line.size() - spaces_[token].size()));
}

std::string Spacing::lineBreaksBefore(TokenId token, std::string_view typed) const {
  if (token.value() == 0) return {};
  if (typed.find('\f') != typed.npos) return std::string(typed);
  const bool atEnd = token == outline_.end();
  std::string breaks;
  if (frozen_[before(token)]) breaks = typed.substr(0, typed.find_first_of("\r\n"));
  std::size_t room = atEnd ? 1 : kMostBlankLines + 1;
  for (std::size_t at = 0; at < typed.size() && room > 0; ++at) {
    if (typed[at] != '\r' && typed[at] != '\n') continue;
    breaks += typed[at];
    if (!typed.substr(at).starts_with("\r\n")) --room;
  }
  return breaks;
}

std::vector<TextEdit> Spacing::edits() const {
  const std::string_view text = outline_.text();
  std::vector<TextEdit> edits;
  const auto change = [&](Span span, std::string_view space) {
    if (span.in(text) == space) return;
    edits.push_back(minimal(text, {span, std::string(space)}));
  };
  for (const TokenId token : spaces_.ids()) {
    const Span gap = outline_.gapSpan(token);
    const Offset lineStart = gap.end - static_cast<Offset>(lastLineOf(gap.in(text)).size());
    const Span breaks{gap.begin, lineStart};
    if (!breaks.empty()) change(breaks, lineBreaksBefore(token, breaks.in(text)));
    if (token < outline_.end() || !breaks.empty()) {
      change({lineStart, gap.end}, spaces_[token]);
    } else if (token.value() > 0 && !frozen_[before(token)]) {
      // The code after the second %% runs to the end of the text.
      const TokenId last = before(token);
      const bool epilogue = last.value() > 0 && outline_.is(before(last), TokenKind::SectionMark);
      if (!epilogue) change(gap, lineEndingOf(text));
    }
  }
  return edits;
}

}  // namespace gls::rewrite
