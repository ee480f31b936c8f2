#include "analysis/syntax/bison/code.hpp"

namespace gls::bison {
namespace {

constexpr ByteSet kOpaqueStart("\"'/");
constexpr ByteSet kCodeMark = kOpaqueStart.with("{}<%");
constexpr ByteSet kCodeMarkOrLineEnd = kCodeMark.with("\n");
constexpr ByteSet kLiteralMark("\"'\\\n");
constexpr ByteSet kSymbolsPart = kNamePart.with(" \t\r[]|");
constexpr ByteSet kAfterSymbols = kOpaqueStart.with("{%;\n");

bool startsDeclaration(Source text, Offset at) {
  return text[at] == '%' && (kLetter(text[at + 1]) || text[at + 1] == '%' || text[at + 1] == '{');
}

}  // namespace

bool resumesGrammar(Source text, Offset line, bool inRules) {
  const Offset first = text.skip(line, kBlank);
  // Indented, this may be the remainder operator on a continued line.
  if (startsDeclaration(text, first)) return first == line || !inRules || text.has(first, "%prec ");
  if (!inRules) return false;
  if (text[first] == '|') {
    const Offset after = text.skip(first, kSymbolsPart);
    return text[first + 1] != '|' && (after == text.size() || kAfterSymbols(text[after]));
  }
  if (text[first] == ';') return text[text.skip(first + 1, kBlank)] == '\n';
  if (!kNameStart(text[first])) return false;
  const Offset nameEnd = text.skip(first, kNamePart);
  const Offset colon = text.skip(nameEnd, kSpace);
  if (text[colon] != ':' || text[colon + 1] == ':' || text[{first, nameEnd}] == "default") return false;
  // Labels and `a ? b : c` are indented further than rules are.
  return first - line <= 2;
}

Extent CodeScanner::code(Offset begin, bool inRules) {
  const bool prologue = text_[begin] == '%';
  const Span opening{begin, begin + (prologue ? 2 : 1)};
  if (const Extent exact = walkExactly(opening); exact.open.empty()) return exact;
  Extent guess = walk(opening, {.prologue = prologue, .careful = true, .inRules = inRules});
  if (guess.open.empty()) guess.open = opening;
  guess.end = text_.trimmed({begin, guess.end}).end;
  return guess;
}

Extent CodeScanner::walkExactly(Span opening) {
  const bool prologue = text_[opening.begin] == '%';
  std::vector<Offset>& knownOpen = knownOpen_[prologue ? 1 : 0];
  if (std::ranges::binary_search(knownOpen, opening.begin)) return {opening.end, opening};
  const Extent exact = walk(opening, {.prologue = prologue});
  if (!exact.open.empty()) knownOpen = openings_;
  return exact;
}

Offset CodeScanner::strayCloseEnd(Offset from) {
  const Extent extent = walk({from - 1, from}, {.careful = true});
  return extent.open.empty() ? extent.end : 0;
}

Extent CodeScanner::walk(Span opening, Walk how) {
  Extent result;
  const auto leftOpen = [&](Offset end) { return Extent{end, result.open.empty() ? opening : result.open}; };
  const ByteSet& marks = how.careful ? kCodeMarkOrLineEnd : kCodeMark;
  openings_.assign(1, opening.begin);
  // It can fall below the count of `openings_`: `%>` closes a level, but only `}` ends the code.
  int depth = 1;
  for (Offset at = text_.find(opening.end, marks); at < text_.size(); at = text_.find(at, marks)) {
    const char mark = text_[at];
    if (kOpaqueStart(mark)) {
      const Extent opaque = passOpaque(at);
      result.doubtful = result.doubtful || opaque.doubtful;
      if (result.open.empty()) result.open = opaque.open;
      if (!result.open.empty() && !how.careful) return result;
      at = opaque.end;
      continue;
    }
    if (mark == '\n' && resumesGrammar(text_, at + 1, how.inRules)) return leftOpen(at);
    if (!how.careful && text_[at - 1] == '\n' && startsDeclaration(text_, at)) {
      if (doubts_ != Doubts::Trust) return leftOpen(at);
      result.doubtful = true;
    }
    const Offset second = skipSplices(at + 1);
    const Offset here = at++;
    if (how.prologue) {
      if (mark == '%' && text_[at] == '}') return {at + 1, result.open, result.doubtful};
      if (mark == '%' && text_[at] == '{') openings_.push_back(here);
    } else if (mark == '<' && text_[second] == '<') {
      at = second + 1;
    } else if (mark == '{' || (mark == '<' && text_[second] == '%')) {
      if (mark == '<') at = second + 1;
      ++depth;
      openings_.push_back(here);
    } else if (mark == '}' || (mark == '%' && text_[second] == '>')) {
      if (--depth <= 0 && mark == '}') return {at, result.open, result.doubtful};
      if (!openings_.empty()) openings_.pop_back();
    }
  }
  return leftOpen(text_.size());
}

Extent CodeScanner::passOpaque(Offset at) {
  if (text_[at] != '/') return literal(at);
  const Offset second = skipSplices(at + 1);
  if (text_[second] == '*') return blockComment(at, second + 1, true);
  return {text_[second] == '/' ? lineCommentEnd(second) : at + 1};
}

Extent CodeScanner::blockComment(Offset begin, Offset content, bool inCode) {
  Offset& noEndFrom = noCommentEndFrom_[inCode ? 1 : 0];
  bool doubtful = false;
  if (content < noEndFrom) {
    Offset star = text_.find(content, '*');
    Offset firstLineEnd = 0;
    for (; star < text_.size(); star = text_.find(star + 1, '*')) {
      const Offset slash = inCode ? skipSplices(star + 1) : star + 1;
      if (text_[slash] == '/') return {.end = slash + 1, .doubtful = doubtful};
      if (doubtful || text_[star - 1] != '/') continue;
      if (firstLineEnd == 0) firstLineEnd = text_.lineEnd(content);
      // Another comment begins on a later line, so the end to come is probably that one's.
      doubtful = firstLineEnd < star;
      if (doubtful && doubts_ != Doubts::Trust) break;
    }
    if (star == text_.size()) noEndFrom = content;
  }
  Offset end = text_.lineEnd(content);
  while (end < text_.size() && text_[text_.skip(end + 1, kBlank)] == '*') end = text_.lineEnd(end + 1);
  return {text_.trimmed({begin, end}).end, {begin, content}};
}

Extent CodeScanner::literal(Offset begin) const {
  Offset at = text_.find(begin + 1, kLiteralMark);
  while (at < text_.size() && text_[at] != '\n') {
    if (text_[at] == text_[begin]) return {at + 1};
    Offset next = skipSplices(at);
    if (next == at) next = text_[at] == '\\' ? skipSplices(at + 1) + 1 : at + 1;
    at = text_.find(std::min(next, text_.size()), kLiteralMark);
  }
  return {at, {begin, begin + 1}};
}

Offset CodeScanner::lineCommentEnd(Offset at) const {
  Offset end = text_.lineEnd(at);
  while (end < text_.size() && text_[text_.trimmed({at, end}).end - 1] == '\\') {
    at = end;
    end = text_.lineEnd(end + 1);
  }
  return end;
}

/// A splice is a backslash at the end of a line.
Offset CodeScanner::skipSplices(Offset at) const {
  while (text_[at] == '\\') {
    const Offset end = text_.skip(at + 1, kBlank);
    if (text_[end] != '\n') break;
    at = end + 1;
  }
  return at;
}

}  // namespace gls::bison
