#include "analysis/rewrite/outline.hpp"

#include <algorithm>

#include "analysis/rewrite/edits.hpp"

namespace gls::rewrite {

Outline::Outline(std::string_view text, const syntax::Tree& tree) : text_(text), tree_(tree) {
  for (std::size_t at = 0; at < tree.nodes.size(); at += tree.nodes[at].descendants + 1) {
    if (tree.nodes[at].kind == syntax::NodeKind::Rule)
      addRule(std::span(tree.nodes).subspan(at, tree.nodes[at].descendants + 1));
  }
  for (const Diagnostic& diagnostic : tree.diagnostics) {
    if (diagnostic.severity != Severity::Error) continue;
    const TokenId token = tokenAt(diagnostic.span.begin);
    const auto after = std::ranges::upper_bound(rules_, token, {}, &TypedRule::first);
    if (after == rules_.begin()) continue;
    TypedRule& rule = *std::prev(after);
    if (token < rule.last || (token == rule.last && !startsLine(token))) rule.broken = true;
  }
}

void Outline::addRule(std::span<const syntax::Node> nodes) {
  TypedRule rule{.first = nodes[0].first, .last = nodes[0].last, .firstSlot = SlotId(slots_.size())};
  for (const TokenId token : tokensFrom(rule.first, rule.last)) {
    if (!rule.head.valid() && is(token, TokenKind::Name)) rule.head = token;
    if (!rule.arrow.valid() && is(token, TokenKind::Arrow)) rule.arrow = token;
    if (is(token, TokenKind::Skipped)) rule.broken = true;
  }
  if (is(before(rule.last), TokenKind::Terminator)) rule.terminator = before(rule.last);
  for (std::size_t at = 1; at < nodes.size(); at += nodes[at].descendants + 1) {
    if (nodes[at].kind != syntax::NodeKind::Alternative) continue;
    Slot slot{TypedRuleId(rules_.size()), {}, nodes[at].first, nodes[at].last};
    const auto isAside = [&](TokenId token) {
      return is(token, TokenKind::Comment) || (is(token, TokenKind::Label) && !gap(token).empty());
    };
    while (!slot.empty() && isAside(before(slot.last))) slot.last = before(slot.last);
    while (!slot.empty() && is(slot.first, TokenKind::Comment)) slot.first = slot.first.next();
    TokenId lead = before(slot.first);
    while (is(lead, TokenKind::Comment)) lead = before(lead);
    if (is(lead, TokenKind::Arrow) || is(lead, TokenKind::Bar)) slot.lead = lead;
    if (slot.empty() && slot.lead.valid()) slot.first = slot.last = lead.next();
    slots_.add(slot);
  }
  rule.lastSlot = SlotId(slots_.size());
  rule.broken = rule.broken || !rule.head.valid() || !rule.arrow.valid() || rule.firstSlot == rule.lastSlot;
  rules_.add(rule);
}

SlotId Outline::slotAt(Offset offset) const {
  const auto after = std::ranges::upper_bound(slots_, offset, {}, [&](const Slot& slot) {
    return span(slot.lead.valid() ? slot.lead : slot.first).begin;
  });
  return after == slots_.begin() ? SlotId() : SlotId(after - slots_.begin() - 1);
}

TokenId Outline::tokenAt(Offset offset) const {
  const auto endOf = [](const syntax::Token& token) { return token.span.end; };
  return TokenId(std::ranges::upper_bound(tree_.tokens, offset, {}, endOf) - tree_.tokens.begin());
}

Span Outline::span(TokenId token) const {
  const auto size = static_cast<Offset>(text_.size());
  if (token >= end()) return {size, size};
  Span span = tree_.tokens[token].span;
  // To Bison, the CR of a CRLF is part of a // comment.
  if (is(token, TokenKind::Comment) && text_[span.end - 1] == '\r') --span.end;
  return span;
}

Span Outline::span(const Slot& slot) const {
  const Offset last = span(before(slot.last)).end;
  return {slot.empty() ? last : span(slot.first).begin, last};
}

bool Outline::startsLine(TokenId token) const { return token.value() == 0 || hasLineBreak(gap(token)); }

std::string_view Outline::lineBefore(TokenId token) const {
  // No layout looks further, and a file on one line must not take quadratic time.
  constexpr Offset kLongestLine = 1000;
  const Offset begin = span(token).begin;
  return lastLineOf(Span{begin - std::min(begin, kLongestLine), begin}.in(text_));
}

TokenId Outline::pastRemarks(TokenId token) const {
  while (is(token, TokenKind::Comment) && !startsLine(token)) token = token.next();
  return token;
}

bool Outline::hangs(const TypedRule& rule) const {
  const Slot& slot = slots_[rule.firstSlot];
  const TokenId first = slot.empty() ? slot.first : pastRemarks(rule.arrow.next());
  return !startsLine(rule.arrow) && !startsLine(first);
}

}  // namespace gls::rewrite
