#include "analysis/syntax/bison/syntax.hpp"

#include <algorithm>
#include <span>

#include "analysis/text/shift.hpp"

namespace gls::bison {

using syntax::Node;
using syntax::NodeKind;
using syntax::Token;
using syntax::TokenId;
using syntax::TokenKind;

namespace {

constexpr Offset kPastAllText = UINT32_MAX;
constexpr std::size_t kSpareNames = 2048;
/// Each costs a pass over the tokens after it. Further doubts are read again in one stretch.
constexpr std::size_t kMostStretches = 8;

/// The index of the first element of which `isBefore` is false.
template <class Elements, class IsBefore>
std::uint32_t countBefore(const Elements& elements, IsBefore isBefore) {
  return static_cast<std::uint32_t>(std::ranges::partition_point(elements, isBefore) - elements.begin());
}

/// Puts `fresh` in the place of [first, last), and calls `move` on all that comes after.
template <class T, class Move>
void spliceInto(std::vector<T>& all, std::size_t first, std::size_t last, std::vector<T> fresh, Move move) {
  if (all.empty()) {
    all = std::move(fresh);
    return;
  }
  for (T& later : std::span(all).subspan(last)) move(later);
  const std::size_t common = std::min(last - first, fresh.size());
  std::move(fresh.begin(), fresh.begin() + common, all.begin() + first);
  all.erase(all.begin() + first + common, all.begin() + last);
  all.insert(all.begin() + first + common, fresh.begin() + common, fresh.end());
}

/// Whether, comments aside, `after` is just `before` moved by the change.
bool sameButMoved(std::span<const Token> before, std::span<const Token> after, Change change) {
  const auto counts = [](const Token& token) { return token.kind != TokenKind::Comment; };
  auto next = after.begin();
  for (Token token : before) {
    if (!counts(token)) continue;
    const bool touched = token.span.begin < change.oldEnd && change.begin < token.span.end;
    const bool within = token.span.begin < change.begin && change.oldEnd < token.span.end;
    if (touched && (token.kind != TokenKind::Code || !within)) return false;
    shift(token.span, change);
    next = std::find_if(next, after.end(), counts);
    if (next == after.end() || *next++ != token) return false;
  }
  return std::none_of(next, after.end(), counts);
}

}  // namespace

Syntax::Update Syntax::update(std::string_view text, std::optional<Change> change) {
  const bool afresh = !change || names_.size() > nameLimit_;
  if (afresh) {
    *this = Syntax();
    change = Change{0, 0, static_cast<Offset>(text.size())};
  }
  Update update;
  reparse(relex(text, *change, update), *change, update);
  if (afresh) {
    nameLimit_ = 2 * names_.size() + kSpareNames;
    update.sameTokens = false;
  }

  tree_.diagnostics.clear();
  for (const Remark& remark : remarks_) {
    if (remark.diagnostic) tree_.diagnostics.push_back(*remark.diagnostic);
  }
  tree_.diagnostics.insert(tree_.diagnostics.end(), parseErrors_.begin(), parseErrors_.end());
  return update;
}

bool Syntax::hasDoubts() const {
  return std::ranges::any_of(remarks_,
                             [](const Remark& remark) { return remark.differsWith != Doubts::Trust; });
}

std::optional<Syntax> Syntax::reconsidered(std::string_view text, Doubts doubts) const {
  std::vector<Change> stretches;
  for (const Remark& remark : remarks_) {
    if (remark.differsWith != doubts) continue;
    if (stretches.size() < kMostStretches) stretches.push_back({.begin = remark.token});
    stretches.back().oldEnd = stretches.back().newEnd = remark.token + 1;
  }
  if (stretches.empty()) return std::nullopt;
  Syntax copy = *this;
  copy.doubts_ = doubts;
  copy.nameLimit_ = SIZE_MAX;
  for (const Change stretch : stretches) copy.update(text, stretch);
  return copy;
}

Section Syntax::sectionAt(Offset offset) const {
  return static_cast<Section>(countBefore(sectionMarks_, [&](Offset mark) { return mark < offset; }));
}

std::uint32_t Syntax::firstAffectedToken(Change change) const {
  Offset from = change.begin - std::min(change.begin, Lexer::kLookahead);
  const auto seeing =
      std::ranges::find_if(remarks_, [&](const Remark& each) { return each.horizon >= from; });
  if (seeing != remarks_.end()) from = std::min(from, seeing->token);
  return countBefore(tree_.tokens, [&](const Token& token) { return token.span.end < from; });
}

Syntax::Splice Syntax::relex(std::string_view text, Change change, Update& update) {
  std::vector<Token>& tokens = tree_.tokens;
  const Offset growth = change.newEnd - change.oldEnd;
  const std::uint32_t first = firstAffectedToken(change);
  const Offset from = first == 0 ? 0 : tokens[first - 1].span.end;

  Lexer lexer(text, from, sectionAt(from), doubts_, names_);
  std::vector<Token> fresh;
  std::vector<Offset> freshMarks;
  if (tokens.empty()) fresh.reserve(text.size() / 8);
  std::uint32_t last = first;
  for (;;) {
    const Offset at = lexer.skipSpace();
    if (at == text.size()) last = static_cast<std::uint32_t>(tokens.size());
    // Strictly past the change, since the lexer looks one byte back.
    if (at > change.newEnd) {
      const Offset old = at - growth;
      while (last < tokens.size() && tokens[last].span.begin < old) ++last;
      if (last < tokens.size() && tokens[last].span.begin == old && sectionAt(old) == lexer.section()) break;
    }
    if (at == text.size()) break;
    fresh.push_back(lexer.next());
    if (fresh.back().kind == TokenKind::SectionMark) freshMarks.push_back(at);
  }

  const Offset resume = last < tokens.size() ? tokens[last].span.begin : kPastAllText;
  const Splice splice{first, last, static_cast<std::uint32_t>(first + fresh.size())};
  update.tokensLexed = fresh.size();
  update.sameTokens = sameButMoved(std::span(tokens).subspan(first, last - first), fresh, change);
  if (!spliceReferences({from, resume}, lexer.takeReferences(), change)) update.sameTokens = false;

  spliceInto(tokens, first, last, std::move(fresh),
             [growth](Token& token) { token.span = {token.span.begin + growth, token.span.end + growth}; });
  const auto marksBefore = [&](Offset offset) { return static_cast<std::size_t>(sectionAt(offset)); };
  spliceInto(sectionMarks_, marksBefore(from), marksBefore(resume), std::move(freshMarks),
             [growth](Offset& mark) { mark += growth; });
  const auto remarksBefore = [&](Offset offset) {
    return countBefore(remarks_, [&](const Remark& remark) { return remark.token < offset; });
  };
  spliceInto(remarks_, remarksBefore(from), remarksBefore(resume), lexer.takeRemarks(), [&](Remark& remark) {
    remark.token += growth;
    remark.horizon += growth;
    if (remark.diagnostic) shift(*remark.diagnostic, change);
  });
  return splice;
}

/// Returns whether they have only moved.
bool Syntax::spliceReferences(Span old, std::vector<Reference> fresh, Change change) {
  const auto before = [&](Offset offset) {
    return countBefore(references_, [&](const Reference& each) { return each.span.begin < offset; });
  };
  const std::uint32_t first = before(old.begin);
  const std::uint32_t last = before(old.end);
  const bool same =
      std::ranges::equal(std::span(references_).subspan(first, last - first), fresh,
                         [&](Reference earlier, const Reference& later) {
                           if (earlier.span.begin < change.oldEnd && change.begin < earlier.span.end)
                             return false;
                           shift(earlier.span, change);
                           return earlier == later;
                         });
  const Offset growth = change.newEnd - change.oldEnd;
  spliceInto(references_, first, last, std::move(fresh),
             [growth](Reference& each) { each.span = {each.span.begin + growth, each.span.end + growth}; });
  return same;
}

void Syntax::reparse(Splice splice, Change change, Update& update) {
  std::vector<Node>& nodes = tree_.nodes;
  // Where a node ends depends on how the next begins, so go back to the second that begins before the splice.
  std::size_t first = countBefore(nodes, [&](const Node& node) { return node.first.value() < splice.first; });
  for (int passed = 0; first > 0 && passed < 2;) {
    if (nodes[--first].kind != NodeKind::Alternative) ++passed;
  }
  const TokenId from = first == 0 ? TokenId(0) : nodes[first].first;
  const std::uint32_t growth = splice.newLast - splice.oldLast;

  Parser parser(tree_.tokens, from, names_);
  std::size_t last = first;
  for (; !parser.atEnd(); parser.parseNode()) {
    if (parser.position().value() < splice.newLast) continue;
    const TokenId old(parser.position().value() - growth);
    while (last < nodes.size() && nodes[last].first < old) last += nodes[last].descendants + 1;
    if (last < nodes.size() && nodes[last].first == old) break;
  }
  if (parser.atEnd()) last = nodes.size();
  update.nodesParsed = parser.nodes.size();

  spliceInto(nodes, first, last, std::move(parser.nodes), [growth](Node& node) {
    node.first = TokenId(node.first.value() + growth);
    node.last = TokenId(node.last.value() + growth);
  });
  const Offset begin = first == 0 ? 0 : tree_.tokens[from].span.begin;
  const Offset oldEnd = parser.atEnd()
                            ? kPastAllText
                            : tree_.tokens[parser.position()].span.begin - change.newEnd + change.oldEnd;
  const auto errorsBefore = [&](Offset offset) {
    return countBefore(parseErrors_, [&](const Diagnostic& error) { return error.span.begin < offset; });
  };
  spliceInto(parseErrors_, errorsBefore(begin), errorsBefore(oldEnd), std::move(parser.diagnostics),
             [change](Diagnostic& error) { shift(error, change); });
}

}  // namespace gls::bison
