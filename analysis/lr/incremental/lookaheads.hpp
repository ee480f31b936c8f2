#pragma once

#include "analysis/grammar/first_follow.hpp"
#include "analysis/lr/incremental/lalr.hpp"

namespace gls::lr::incremental {

/// The lookaheads of the three methods that share the LR(0) states.
class Lookaheads {
 public:
  Lookaheads(const StableGrammar& grammar, const Lr0Graph& graph)
      : grammar_(grammar), graph_(graph), lalr_(grammar, graph) {}

  /// Returns the states in which a lookahead may be another now, some more than once.
  std::vector<StateSlot> update(Algorithm algorithm, const GrammarDelta& grammarDelta,
                                const GraphDelta& graphDelta);

  /// Of an item of the state. Valid until the next call.
  bits::ConstRow of(StateSlot state, ItemSlot item);

  std::size_t solvedCount() const { return lalr_.solvedCount(); }

 private:
  SlotSet slotsOf(const TokenSet& tokens) const;

  const StableGrammar& grammar_;
  const Lr0Graph& graph_;
  Algorithm algorithm_ = Algorithm::Lalr;
  Lalr lalr_;
  /// For SLR.
  IndexVector<SymbolSlot, SlotSet> follow_;
  /// For LR(0).
  SlotSet allTerminals_;
};

}  // namespace gls::lr::incremental
