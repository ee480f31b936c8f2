#include "analysis/explain/search/setting.hpp"

#include <algorithm>
#include <set>
#include <tuple>

namespace gls::explain::search {

bool Setting::place(Example& example, lr::StateId state) {
  const lr::StateId origin = originOf(example.tree, state);
  if (!origin.valid()) return false;
  example.prefix = stacks_->automaton().pathTo(origin);
  example.sentence.clear();
  if (example.prefix.empty() && origin != lr::kStartState) return true;

  const SymbolId root = example.tree.symbol(example.tree.root());
  const auto [known, isNew] = completions_.try_emplace({origin, root});
  if (isNew) known->second = completion(example.prefix, root);
  if (!known->second) return true;
  std::vector<SymbolId> form = example.prefix;
  std::ranges::copy(example.tree.frontier(), std::back_inserter(form));
  std::ranges::copy(*known->second, std::back_inserter(form));
  example.sentence = sentenceOf(form);
  return true;
}

lr::StateId Setting::originOf(const run::Tree& tree, lr::StateId state) {
  const lr::Automaton& automaton = stacks_->automaton();
  const std::vector<SymbolId> stack = stackOf(tree);
  const SymbolId root = tree.symbol(tree.root());
  const StateSet origins = stacks_->below(stacks_->only(state), stack.size());
  if (!origins.valid()) return {};
  for (const lr::StateId origin : stacks_->members(origins)) {
    const bool expects = root == items_->grammar().acceptSymbol() ? origin == lr::kStartState
                                                                  : automaton.successor(origin, root).valid();
    if (expects && follow(automaton, origin, stack) == state) return origin;
  }
  return {};
}

std::optional<std::vector<SymbolId>> Setting::completion(std::span<const SymbolId> prefix, SymbolId root) {
  const Grammar& grammar = items_->grammar();
  std::vector<lr::StateId> states{lr::kStartState};
  for (const SymbolId symbol : prefix)
    states.push_back(stacks_->automaton().successor(states.back(), symbol));

  // Dijkstra's search over the nonterminals that can stand at each depth of this one stack.
  using Place = std::pair<std::size_t, SymbolId>;
  struct Way {
    Place from;
    Item rest;
  };
  const Place start{prefix.size(), root};
  std::map<Place, Way> ways;
  std::set<std::tuple<std::uint64_t, Place, Place, Item>> offers{{0, start, start, Item{}}};
  while (!offers.empty()) {
    auto [length, place, from, rest] = offers.extract(offers.begin()).value();
    if (!ways.try_emplace(place, Way{from, rest}).second) continue;
    if (place.second == grammar.acceptSymbol()) {
      std::vector<SymbolId> symbols;
      for (; place != start; place = ways.at(place).from) {
        const auto tail = grammar.rhs(ways.at(place).rest.rule).subspan(ways.at(place).rest.dot);
        symbols.insert(symbols.begin(), tail.begin(), tail.end());
      }
      return symbols;
    }
    for (const Stacks::Parent parent : stacks_->parents(stacks_->only(states[place.first]), place.second)) {
      const Items::Entry& after = (*items_)[parent.item.next()];
      const auto tail = grammar.rhs(after.item.rule).subspan(after.item.dot);
      if (!std::ranges::all_of(tail, [this](SymbolId symbol) { return shortest_->exists(symbol); })) continue;
      std::uint64_t sum = length;
      for (const SymbolId symbol : tail) sum += shortest_->length(symbol);
      offers.emplace(sum, Place{place.first - (after.item.dot - 1), after.lhs}, place, after.item);
    }
  }
  return std::nullopt;
}

run::Sentence Setting::sentenceOf(std::span<const SymbolId> form) const {
  constexpr std::size_t kMostTokens = 200;
  if (form.back() == kEndMarker) form = form.first(form.size() - 1);
  run::Sentence sentence;
  for (const SymbolId symbol : form) {
    if (!symbol.valid()) {
      sentence.push_back(symbol);
      continue;
    }
    if (!shortest_->exists(symbol) || sentence.size() + shortest_->length(symbol) > kMostTokens) return {};
    std::ranges::copy(shortest_->sentence(symbol, kMostTokens), std::back_inserter(sentence));
  }
  return sentence;
}

}  // namespace gls::explain::search
