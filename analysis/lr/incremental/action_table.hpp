#pragma once

#include "analysis/lr/actions.hpp"
#include "analysis/lr/incremental/lookaheads.hpp"

namespace gls::lr::incremental {

/// The rows of the ACTION table. It keeps only what came of those in which actions overlap.
class ActionTable {
 public:
  using Row = BasicActions<SymbolSlot, RuleSlot>;

  struct Outcome {
    Collisions<SymbolSlot, RuleSlot> collisions;
    /// The shifts that precedence took away.
    SlotSet cut;
    std::vector<BasicSettlement<SymbolSlot, RuleSlot>> settlements;
  };

  ActionTable(const StableGrammar& grammar, const Lr0Graph& graph, Lookaheads& lookaheads)
      : grammar_(grammar), graph_(graph), lookaheads_(lookaheads), seen_(grammar.terminalBound()) {}

  /// Settles the rows that may have changed, and returns how many of them could have a conflict. `affected`
  /// are the states whose lookaheads may have changed.
  std::size_t update(bool usesPrecedence, const GrammarDelta& grammarDelta, const GraphDelta& graphDelta,
                     std::span<const StateSlot> affected);

  /// After precedence.
  Row row(StateSlot state);
  /// Null where no two actions share a token, even before precedence.
  const Outcome* outcome(StateSlot state) const { return outcomes_[state].get(); }

  /// Calls `visit` with each complete item of the state, but for a start rule's.
  template <class Visit>
  void forEachReduction(StateSlot state, Visit visit) const {
    for (const ItemSlot item : graph_[state].kernel) {
      if (!grammar_[item].next.valid() && grammar_[item].lhs != grammar_.acceptSymbol()) visit(item);
    }
    for (const RuleSlot rule : graph_.closure(state).emptyRules) visit(grammar_.initialItem(rule));
  }

 private:
  void addShifts(StateSlot state, SlotSet& tokens) const;
  bool settle(StateSlot state);

  const StableGrammar& grammar_;
  const Lr0Graph& graph_;
  Lookaheads& lookaheads_;
  bool usesPrecedence_ = true;
  IndexVector<StateSlot, std::unique_ptr<Outcome>> outcomes_;
  SlotSet seen_;
};

}  // namespace gls::lr::incremental
