#include "analysis/lr/incremental/action_table.hpp"

namespace gls::lr::incremental {

std::size_t ActionTable::update(bool usesPrecedence, const GrammarDelta& grammarDelta,
                                const GraphDelta& graphDelta, std::span<const StateSlot> affected) {
  outcomes_.resize(graph_.stateBound());
  for (const StateSlot state : graphDelta.died) outcomes_[state].reset();

  BitSet<StateSlot> dirty(graph_.stateBound());
  for (const StateSlot state : affected) dirty.insert(state);
  for (const StateSlot state : graphDelta.born) dirty.insert(state);
  for (const StateSlot state : graphDelta.reductionsChanged) dirty.insert(state);
  for (const GraphDelta::Reroute& reroute : graphDelta.reroutes) {
    if (reroute.before.valid() != reroute.after.valid()) dirty.insert(reroute.state);
  }
  const bool switched = std::exchange(usesPrecedence_, usesPrecedence) != usesPrecedence;
  if (switched || grammarDelta.precedenceChanged || grammarDelta.rulesReordered) {
    for (const StateSlot state : outcomes_.ids()) {
      if (outcomes_[state]) dirty.insert(state);
    }
  }
  std::size_t settled = 0;
  dirty.forEach([&](StateSlot state) { settled += settle(state) ? 1 : 0; });
  return settled;
}

ActionTable::Row ActionTable::row(StateSlot state) {
  Row actions{.shifts = SlotSet(grammar_.terminalBound())};
  addShifts(state, actions.shifts);
  forEachReduction(state, [&](ItemSlot item) {
    actions.reductions.push_back({grammar_[item].rule, SlotSet(lookaheads_.of(state, item))});
  });
  std::ranges::sort(actions.reductions, {},
                    [this](const auto& reduction) { return grammar_.number(reduction.rule); });
  if (usesPrecedence_)
    applyPrecedence(actions, [this](auto tokenOrRule) { return grammar_.precedence(tokenOrRule); });
  return actions;
}

void ActionTable::addShifts(StateSlot state, SlotSet& tokens) const {
  graph_.addShifts(state, tokens.row());
  if (grammar_.numbered().policy().shiftsEndMarker) return;
  for (const ItemSlot item : graph_[state].kernel) {
    if (!grammar_[item].next.valid() && grammar_[item].lhs == grammar_.acceptSymbol()) {
      tokens.insert(grammar_.slot(kEndMarker));
    }
  }
}

/// Returns whether the state needed its lookaheads.
bool ActionTable::settle(StateSlot state) {
  outcomes_[state].reset();
  std::size_t reductions = 0;
  forEachReduction(state, [&](ItemSlot) { ++reductions; });
  if (reductions == 0) return false;
  seen_.clear();
  addShifts(state, seen_);
  if (reductions == 1 && seen_.empty()) return false;

  bool overlap = false;
  forEachReduction(state, [&](ItemSlot item) {
    const bits::ConstRow lookahead = lookaheads_.of(state, item);
    overlap = overlap || bits::intersects(seen_.row(), lookahead);
    bits::unite(seen_.row(), lookahead);
  });
  if (!overlap) return true;

  const Row actions = row(state);
  SlotSet cut(grammar_.terminalBound());
  addShifts(state, cut);
  cut.subtract(actions.shifts);
  outcomes_[state] =
      std::make_unique<Outcome>(Outcome{Collisions(actions), std::move(cut), actions.settlements});
  return true;
}

}  // namespace gls::lr::incremental
