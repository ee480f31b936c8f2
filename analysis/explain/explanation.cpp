#include "analysis/explain/explanation.hpp"

#include <algorithm>
#include <array>

namespace gls::explain {

std::string_view nameOf(Kind kind) {
  constexpr auto kNames =
      std::to_array<std::string_view>({"ambiguous", "merge", "lookahead", "spurious", "unknown"});
  return kNames[static_cast<std::size_t>(kind)];
}

std::vector<SymbolId> stackOf(const run::Tree& tree) {
  // An example expands nothing that lies on the stack.
  std::vector<SymbolId> leaves = tree.frontier();
  leaves.erase(std::ranges::find(leaves, SymbolId{}), leaves.end());
  return leaves;
}

lr::StateId follow(const lr::Automaton& automaton, lr::StateId from, std::span<const SymbolId> symbols) {
  for (const SymbolId symbol : symbols) {
    if (from.valid()) from = automaton.successor(from, symbol);
  }
  return from;
}

std::vector<Item> itemsThatShift(const lr::Automaton& automaton, lr::StateId state, SymbolId token) {
  const lr::StateId target = automaton.successor(state, token);
  std::vector<Item> items = automaton.kernel(target.valid() ? target : state);
  if (!target.valid()) {
    const Grammar& grammar = automaton.grammar();
    std::erase_if(items,
                  [&](Item item) { return !grammar.isStartRule(item.rule) || grammar.next(item).valid(); });
    return items;
  }
  for (Item& item : items) --item.dot;
  std::ranges::stable_partition(items, [](Item item) { return item.dot > 0; });
  return items;
}

}  // namespace gls::explain
