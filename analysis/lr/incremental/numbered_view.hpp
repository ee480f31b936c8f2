#pragma once

#include "analysis/lr/automaton.hpp"
#include "analysis/lr/incremental/action_table.hpp"

namespace gls::lr::incremental {

/// The engine's automaton as its generator would number it, without the states that precedence cuts off.
class NumberedView final : public Automaton {
 public:
  NumberedView(const StableGrammar& grammar, const Lr0Graph& graph, Lookaheads& lookaheads,
               ActionTable& table)
      : grammar_(grammar), graph_(graph), lookaheads_(lookaheads), table_(table) {}

  void update(Algorithm algorithm);

  const Grammar& grammar() const override { return grammar_.numbered(); }
  Algorithm algorithm() const override { return algorithm_; }
  const Verdict& verdict() const override { return verdict_; }
  std::size_t stateCount() const override { return slots_.size(); }
  std::vector<Item> kernel(StateId state) const override;
  std::vector<Transition> transitions(StateId state) const override;
  StateId successor(StateId state, SymbolId symbol) const override;
  Actions actions(StateId state) const override;
  std::vector<Settlement> settlements() const override;
  TokenSet lookahead(StateId state, Item item) const override;
  std::vector<StateId> statesWith(Item item) const override;
  std::vector<SymbolId> pathTo(StateId state) const override;

 private:
  class Guide;

  bool isCut(StateSlot state, SymbolSlot symbol) const;
  void numberStates();
  void gatherVerdict();
  std::vector<RuleId> findNeverReduced() const;

  const StableGrammar& grammar_;
  const Lr0Graph& graph_;
  Lookaheads& lookaheads_;
  ActionTable& table_;
  Algorithm algorithm_ = Algorithm::Lalr;
  Walk walkAroundCuts_;
  /// One that follows no cut edge.
  const Walk* walk_ = nullptr;
  IndexVector<StateId, StateSlot> slots_;
  IndexVector<StateSlot, StateId> numbers_;
  Verdict verdict_;
};

}  // namespace gls::lr::incremental
