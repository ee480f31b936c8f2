#include "analysis/lr/incremental/lookaheads.hpp"

namespace gls::lr::incremental {

std::vector<StateSlot> Lookaheads::update(Algorithm algorithm, const GrammarDelta& grammarDelta,
                                          const GraphDelta& graphDelta) {
  std::vector<StateSlot> affected = lalr_.update(grammarDelta, graphDelta);
  const bool switched = std::exchange(algorithm_, algorithm) != algorithm;
  if (!switched && (algorithm == Algorithm::Lalr || !grammarDelta.renumbered)) return affected;

  const Grammar& grammar = grammar_.numbered();
  if (algorithm == Algorithm::Slr) {
    const FirstFollow sets(grammar);
    follow_.resize(grammar_.symbolBound());
    for (const SymbolId symbol : grammar.nonterminals())
      follow_[grammar_.slot(symbol)] = slotsOf(sets.follow(symbol));
  } else if (algorithm == Algorithm::Lr0) {
    // A terminal that no rule uses has no column in the table.
    TokenSet used = grammar.noTokens();
    used.insert(kEndMarker);
    for (const RuleId rule : grammar.rules()) {
      for (const SymbolId symbol : grammar.rhs(rule)) {
        if (grammar.isTerminal(symbol)) used.insert(symbol);
      }
    }
    allTerminals_ = slotsOf(used);
  }
  return graph_.walk().order();
}

bits::ConstRow Lookaheads::of(StateSlot state, ItemSlot item) {
  if (algorithm_ == Algorithm::Lalr) return lalr_.lookahead(state, item);
  return (algorithm_ == Algorithm::Slr ? follow_[grammar_[item].lhs] : allTerminals_).row();
}

SlotSet Lookaheads::slotsOf(const TokenSet& tokens) const {
  SlotSet slots(grammar_.terminalBound());
  tokens.forEach([&](SymbolId token) { slots.insert(grammar_.slot(token)); });
  return slots;
}

}  // namespace gls::lr::incremental
