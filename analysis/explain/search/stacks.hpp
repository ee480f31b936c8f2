#pragma once

#include <unordered_map>
#include <vector>

#include "analysis/base/components.hpp"
#include "analysis/base/progress.hpp"
#include "analysis/explain/search/items.hpp"
#include "analysis/explain/search/sequences.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::explain::search {

/// The states that can lie at one depth of the stack. None stands for the empty set.
using StateSet = Index<struct StateSetTag>;

/// Reads an automaton backwards, for what can lie below the top of the stack. It takes all such states at
/// once, so the hundreds of places that expect an expression make one step of a search. A shift that
/// precedence took away is no way back.
class Stacks {
 public:
  /// An item that waits for a nonterminal, and the states that have it.
  struct Parent {
    ItemId item;
    StateSet states;
  };

  /// Both must outlive it. Throws `Cancelled`.
  Stacks(const lr::Automaton& automaton, const Items& items, const Progress& progress);

  const lr::Automaton& automaton() const { return *automaton_; }

  StateSet only(lr::StateId state) { return intern({&state, 1}); }
  /// What lies `depth` symbols further down.
  StateSet below(StateSet states, std::size_t depth);
  StateSet intersection(StateSet one, StateSet other);
  /// By item. Valid until `forget`.
  std::span<const Parent> parents(StateSet states, SymbolId nonterminal);
  /// Valid until the next call.
  std::span<const lr::StateId> members(StateSet states) const { return sets_[states]; }

  /// In words of four bytes.
  std::size_t footprint() const { return sets_.footprint() + memoWords_; }
  /// Ends all `StateSet`s.
  void forget();

 private:
  StateSet intern(std::span<const lr::StateId> states);
  StateSet predecessors(StateSet states);
  std::span<const ItemId> kernel(lr::StateId state);

  const lr::Automaton* automaton_;
  const Items* items_;
  Digraph reversed_;
  IndexVector<lr::StateId, std::vector<ItemId>> kernels_;

  Sequences<StateSet, lr::StateId> sets_;
  std::unordered_map<StateSet, StateSet> predecessors_;
  std::unordered_map<std::uint64_t, StateSet> intersections_;
  std::unordered_map<std::uint64_t, std::vector<Parent>> parents_;
  std::size_t memoWords_ = 0;
  /// Empty between calls.
  IndexVector<ItemId, std::vector<lr::StateId>> holders_;
};

}  // namespace gls::explain::search
