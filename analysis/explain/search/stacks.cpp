#include "analysis/explain/search/stacks.hpp"

#include <algorithm>
#include <iterator>

namespace gls::explain::search {
namespace {

constexpr std::size_t kMemoEntryWords = 12;

Digraph reversedTransitions(const lr::Automaton& automaton, const Progress& progress) {
  std::vector<Digraph::Edge> edges;
  for (const lr::StateId state : automaton.states()) {
    progress.poll();
    for (const lr::Transition& each : automaton.transitions(state)) {
      edges.push_back({each.target.value(), state.value()});
    }
  }
  return {automaton.stateCount(), edges};
}

std::uint64_t memoKey(std::uint32_t high, std::uint32_t low) { return std::uint64_t{high} << 32 | low; }

}  // namespace

Stacks::Stacks(const lr::Automaton& automaton, const Items& items, const Progress& progress)
    : automaton_(&automaton),
      items_(&items),
      reversed_(reversedTransitions(automaton, progress)),
      kernels_(automaton.stateCount()),
      holders_(items.size()) {}

void Stacks::forget() {
  sets_ = {};
  predecessors_.clear();
  intersections_.clear();
  parents_.clear();
  memoWords_ = 0;
}

StateSet Stacks::intern(std::span<const lr::StateId> states) {
  return states.empty() ? StateSet{} : sets_.intern(states);
}

std::span<const ItemId> Stacks::kernel(lr::StateId state) {
  std::vector<ItemId>& ids = kernels_[state];
  if (ids.empty()) {
    for (const Item item : automaton_->kernel(state)) ids.push_back(items_->idOf(item));
  }
  return ids;
}

StateSet Stacks::predecessors(StateSet states) {
  const auto [place, isNew] = predecessors_.try_emplace(states);
  if (!isNew) return place->second;
  memoWords_ += kMemoEntryWords;
  BitSet<lr::StateId> found(automaton_->stateCount());
  for (const lr::StateId state : sets_[states]) {
    for (const Digraph::Vertex source : reversed_.successors(state.value()))
      found.insert(lr::StateId(source));
  }
  return place->second = intern(found.elements());
}

StateSet Stacks::below(StateSet states, std::size_t depth) {
  for (; depth > 0 && states.valid(); --depth) states = predecessors(states);
  return states;
}

StateSet Stacks::intersection(StateSet one, StateSet other) {
  if (one == other) return one;
  const auto [place, isNew] = intersections_.try_emplace(memoKey(one.value(), other.value()));
  if (!isNew) return place->second;
  memoWords_ += kMemoEntryWords;
  std::vector<lr::StateId> common;
  std::ranges::set_intersection(sets_[one], sets_[other], std::back_inserter(common));
  return place->second = intern(common);
}

std::span<const Stacks::Parent> Stacks::parents(StateSet states, SymbolId nonterminal) {
  const auto [place, isNew] = parents_.try_emplace(memoKey(states.value(), nonterminal.value()));
  std::vector<Parent>& found = place->second;
  if (!isNew) return found;
  for (const lr::StateId state : sets_[states]) {
    const lr::StateId target = automaton_->successor(state, nonterminal);
    if (!target.valid()) continue;
    for (const ItemId moved : kernel(target)) {
      const ItemId item(moved.value() - 1);
      if (holders_[item].empty()) found.push_back({item, {}});
      holders_[item].push_back(state);
    }
  }
  std::ranges::sort(found, {}, &Parent::item);
  for (Parent& parent : found) {
    parent.states = intern(holders_[parent.item]);
    holders_[parent.item].clear();
  }
  memoWords_ += kMemoEntryWords + 2 * found.size();
  return found;
}

}  // namespace gls::explain::search
