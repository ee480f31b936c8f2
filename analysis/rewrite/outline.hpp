#pragma once

#include <span>
#include <string_view>

#include "analysis/grammar/dialect.hpp"

namespace gls::rewrite {

using syntax::TokenId;
using syntax::TokenKind;
using TypedRuleId = Index<struct TypedRuleTag>;
/// The place of an alternative as it was typed.
using SlotId = Index<struct SlotTag>;

/// One version of a file, and how to read it again once it is rewritten.
struct Subject {
  std::string_view text;
  const syntax::Tree& tree;
  const Grammar& grammar;
  const Dialect& dialect;
  ReadOptions options{};
};

struct Slot {
  TypedRuleId rule;
  /// The arrow or bar before it. None where a line break alone parts the alternatives.
  TokenId lead;
  /// Its tokens, without comments at either end. An empty range lies just past the lead.
  TokenId first;
  TokenId last;

  bool empty() const { return first == last; }
};

/// A head and the alternatives below it. A nonterminal may have several.
struct TypedRule {
  /// Its number or bullet, else its head.
  TokenId first;
  TokenId last;
  TokenId head{};
  TokenId arrow{};
  TokenId terminator{};
  SlotId firstSlot{};
  SlotId lastSlot{};
  /// It has a syntax error, or lacks an arrow.
  bool broken = false;

  IndexRange<SlotId> slots() const { return {firstSlot.value(), lastSlot.value()}; }
};

inline TokenId before(TokenId token) { return TokenId(token.value() - 1); }

/// The rules of a tree as they were typed, and the white space between its tokens.
class Outline {
 public:
  Outline(std::string_view text, const syntax::Tree& tree);

  std::string_view text() const { return text_; }
  const syntax::Tree& tree() const { return tree_; }
  const IndexVector<TypedRuleId, TypedRule>& rules() const { return rules_; }
  const IndexVector<SlotId, Slot>& slots() const { return slots_; }
  /// The last that starts at or before `offset`, counting its lead; none if there is no such.
  SlotId slotAt(Offset offset) const;
  /// The first that ends after `offset`.
  TokenId tokenAt(Offset offset) const;

  /// One past the last token. It stands for the end of the text.
  TokenId end() const { return TokenId(tree_.tokens.size()); }
  bool is(TokenId token, TokenKind kind) const { return token < end() && tree_.tokens[token].kind == kind; }
  Span span(TokenId token) const;
  Span span(const Slot& slot) const;
  std::string_view typed(TokenId token) const { return span(token).in(text_); }
  Span gapSpan(TokenId token) const {
    return {token.value() == 0 ? 0 : span(before(token)).end, span(token).begin};
  }
  /// The white space before a token.
  std::string_view gap(TokenId token) const { return gapSpan(token).in(text_); }
  bool startsLine(TokenId token) const;
  /// All that stands before a token on its line.
  std::string_view lineBefore(TokenId token) const;
  /// Past the comments from `token` on that do not start a line.
  TokenId pastRemarks(TokenId token) const;
  /// The first alternative starts on the line of the head.
  bool hangs(const TypedRule& rule) const;

 private:
  void addRule(std::span<const syntax::Node> nodes);

  std::string_view text_;
  const syntax::Tree& tree_;
  IndexVector<TypedRuleId, TypedRule> rules_;
  IndexVector<SlotId, Slot> slots_;
};

inline IndexRange<TokenId> tokensFrom(TokenId first, TokenId last) { return {first.value(), last.value()}; }

}  // namespace gls::rewrite
