#include "analysis/syntax/lezer/cursor.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analysis/syntax/lezer/literals.hpp"

namespace gls::lezer {

Cursor::Cursor(std::string_view text, syntax::Tree& tree, Forest& forest)
    : text_(text), tree_(tree), forest_(forest) {
  words_.reserve(tree.tokens.size());
  std::ptrdiff_t openBraces = 0;
  Word word{.startsLine = true};
  Offset previousEnd = 0;
  for (const syntax::TokenId id : tree.tokens.ids()) {
    const syntax::Token& each = tree.tokens[id];
    const std::string_view space = Span{previousEnd, each.span.begin}.in(text);
    previousEnd = each.span.end;
    if (const std::size_t lineEnd = space.find_last_of("\r\n"); lineEnd != space.npos) {
      word = {.indentation = static_cast<std::uint32_t>(space.size() - lineEnd - 1), .startsLine = true};
    }
    if (each.kind == syntax::TokenKind::Comment) continue;
    word.token = id;
    words_.push_back(word);
    word.startsLine = false;
    if (text[each.span.begin] == '{') ++openBraces;
    if (text[each.span.begin] == '}') --openBraces;
  }
  lacksBraces_ = openBraces > 0;
}

Span Cursor::spanSince(Position first) const {
  if (first == at_) return {span().begin, span().begin};
  return {token(first).span.begin, token(at_ - 1).span.end};
}

bool Cursor::eat(std::string_view word) {
  if (!at(word)) return false;
  advance();
  return true;
}

Name Cursor::takeName() {
  const Name name{forest_.intern(text()), span()};
  tree_.tokens[words_[at_++].token].name = name.id;
  return name;
}

NameId Cursor::takeLiteral() {
  const std::string_view typed = text().substr(1, text().size() - 2);
  const Literal literal = at(syntax::TokenKind::String) ? readString(typed) : readSet(typed.substr(1));
  if (!literal.fault.empty()) fault(span(), std::string(literal.fault));
  return tree_.tokens[words_[at_++].token].name = forest_.intern(literal.value);
}

bool Cursor::atDeclaration() const {
  constexpr std::array<std::string_view, 11> kWords{"@top",      "@tokens",      "@local",   "@precedence",
                                                    "@skip",     "@external",    "@context", "@dialects",
                                                    "@conflict", "@detectDelim", "@else"};
  return at(syntax::TokenKind::Directive) && std::ranges::find(kWords, text()) != kWords.end();
}

bool Cursor::hasLeft(std::size_t indentation) const {
  if (!lacksBraces_ || !startsLine() || words_[at_].indentation > indentation) return false;
  if (at("}")) return words_[at_].indentation < indentation;
  return atDeclaration() ||
         (at(syntax::TokenKind::Name) && (text(1) == "{" || text(1) == "[" || text(1) == "<"));
}

void Cursor::fault(Span span, std::string message) {
  // The lexer has spoken of what it could not read.
  const bool unread =
      at(syntax::TokenKind::Skipped) || (at_ > 0 && token(at_ - 1).kind == syntax::TokenKind::Skipped);
  if (std::exchange(lastFault_, at_) == at_ || unread) return;
  tree_.diagnostics.push_back({.span = span, .code = code::kSyntax, .message = std::move(message)});
}

void Cursor::expected(std::string_view what) {
  if (atEnd() || (startsLine() && at_ > 0 && lastFault_ != at_)) {
    fault(at_ == 0 ? Span{} : token(at_ - 1).span, fmt::format("expected {} after this", what));
  } else {
    fault(span(), fmt::format("expected {}", what));
  }
}

void Cursor::addNode(syntax::NodeKind kind, Position first) {
  const syntax::TokenId begin =
      first < words_.size() ? words_[first].token : syntax::TokenId(tree_.tokens.size());
  tree_.nodes.push_back({kind, begin, first == at_ ? begin : words_[at_ - 1].token.next()});
}

void Cursor::finish() {
  // Nodes were added as they ended, so of two with the same tokens the later one is the outer.
  std::vector<syntax::Node>& nodes = tree_.nodes;
  std::ranges::reverse(nodes);
  std::ranges::stable_sort(nodes, [](const syntax::Node& one, const syntax::Node& other) {
    return one.first != other.first ? one.first < other.first : one.last > other.last;
  });
  std::vector<std::size_t> open;
  for (std::size_t next = 0; next <= nodes.size(); ++next) {
    while (!open.empty() && (next == nodes.size() || nodes[next].first >= nodes[open.back()].last)) {
      nodes[open.back()].descendants = next - open.back() - 1;
      open.pop_back();
    }
    open.push_back(next);
  }
}

}  // namespace gls::lezer
