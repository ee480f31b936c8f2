#include "analysis/explain/working/prefix.hpp"

namespace gls::explain {

std::vector<Item> itemsOf(const lr::Automaton& automaton, lr::StateId state) {
  std::vector<Item> items = automaton.kernel(state);
  const std::vector<Item> closure = lr::closureOf(automaton.grammar(), items);
  items.insert(items.end(), closure.begin(), closure.end());
  return items;
}

std::vector<lr::StateId> statesAlong(const lr::Automaton& automaton, std::span<const SymbolId> symbols) {
  std::vector<lr::StateId> states{lr::kStartState};
  for (const SymbolId symbol : symbols) {
    const lr::StateId next = automaton.successor(states.back(), symbol);
    if (!next.valid()) break;
    states.push_back(next);
  }
  return states;
}

}  // namespace gls::explain
