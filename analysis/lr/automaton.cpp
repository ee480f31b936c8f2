#include "analysis/lr/automaton.hpp"

#include <map>

namespace gls::lr {

std::vector<Settlement> Automaton::settlements() const {
  std::vector<Settlement> all;
  for (const StateId state : states()) {
    for (const Settlement& settlement : actions(state).settlements) all.push_back(settlement);
  }
  return all;
}

std::vector<Item> closureOf(const Grammar& grammar, std::span<const Item> kernel) {
  std::vector<Item> added;
  BitSet<SymbolId> expanded(grammar.symbolCount());
  for (std::size_t at = 0; at < kernel.size() + added.size(); ++at) {
    const SymbolId next = grammar.next(at < kernel.size() ? kernel[at] : added[at - kernel.size()]);
    if (!next.valid() || expanded.contains(next)) continue;
    expanded.insert(next);
    for (const RuleId rule : grammar.rulesOf(next)) added.push_back({rule, 0});
  }
  return added;
}

void sortAsItemsShow(const Grammar& grammar, std::span<const Item> kernel, std::span<SymbolId> symbols) {
  BitSet<SymbolId> unplaced(grammar.symbolCount());
  for (const SymbolId symbol : symbols) unplaced.insert(symbol);
  auto place = symbols.begin();
  const auto placeThoseOf = [&](std::span<const Item> items) {
    for (const Item item : items) {
      if (!unplaced.contains(grammar.next(item))) continue;
      unplaced.erase(grammar.next(item));
      *place++ = grammar.next(item);
    }
  };
  placeThoseOf(kernel);
  if (place != symbols.end()) placeThoseOf(closureOf(grammar, kernel));
}

std::vector<RuleId> usefulRulesBut(const Grammar& grammar, const BitSet<RuleId>& reduced) {
  std::vector<RuleId> rules;
  for (const RuleId rule : grammar.rules()) {
    if (!reduced.contains(rule) && !grammar.isStartRule(rule) && grammar.useful(rule)) rules.push_back(rule);
  }
  return rules;
}

std::vector<Conflict> conflictsOf(const Automaton& automaton) {
  std::vector<Conflict> conflicts;
  std::map<SymbolId, Conflict> row;
  const auto finishRow = [&] {
    for (auto& [token, conflict] : row) conflicts.push_back(std::move(conflict));
    row.clear();
  };
  for (const Clash& clash : automaton.verdict().clashes) {
    if (!row.empty() && row.begin()->second.state != clash.state) finishRow();
    clash.tokens.forEach([&](SymbolId token) {
      Conflict& conflict = row.try_emplace(token, Conflict{clash.state, token}).first->second;
      conflict.shift = conflict.shift || !clash.rival.valid();
      if (conflict.rules.empty() && clash.rival.valid()) conflict.rules.push_back(clash.rival);
      if (conflict.rules.empty() || conflict.rules.back() != clash.rule) conflict.rules.push_back(clash.rule);
    });
  }
  finishRow();
  return conflicts;
}

}  // namespace gls::lr
