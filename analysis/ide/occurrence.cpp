#include "analysis/ide/occurrence.hpp"

namespace gls::ide {

std::optional<Occurrence> occurrenceAt(const Grammar& grammar, Offset offset) {
  std::optional<Occurrence> best;
  const auto rank = [offset](Span span) { return std::pair(!span.contains(offset), span.size()); };
  const auto consider = [&](SymbolId symbol, Span span, std::optional<Item> item) {
    if (span.empty() || !span.touches(offset)) return;
    if (!best || rank(span) < rank(best->span)) best = {symbol, span};
    if (item && best->symbol == symbol && best->span == span) best->items.push_back(*item);
  };
  for (const RuleId rule : grammar.allRules()) {
    const auto rhs = grammar.rhs(rule);
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) {
      consider(rhs[dot], grammar.rhsSpans(rule)[dot], Item{rule, dot});
    }
    // An added nonterminal has no head of its own.
    const Origin origin = grammar.symbol(grammar.rule(rule).lhs).origin;
    if (origin == Origin::Written || origin == Origin::Builtin) {
      consider(grammar.rule(rule).lhs, grammar.rule(rule).head, std::nullopt);
    }
  }
  for (const Mention& mention : grammar.mentions()) consider(mention.symbol, mention.span, std::nullopt);
  return best;
}

}  // namespace gls::ide
