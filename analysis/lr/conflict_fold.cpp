#include "analysis/lr/conflict_fold.hpp"

#include <map>

#include "analysis/grammar/marks.hpp"

namespace gls::lr {
namespace {

/// For one state at a time, who shifts each token.
class Shifters {
 public:
  struct Shifter {
    Item item;
    /// Of the kernel's item that it is, or that calls for it.
    RuleId underWay;
  };

  explicit Shifters(const Automaton& automaton) : automaton_(automaton), grammar_(automaton.grammar()) {}

  Shifter of(StateId state, SymbolId token) {
    if (std::exchange(state_, state) != state) fill();
    return shifters_[token];
  }

 private:
  void fill() {
    shifters_.assign(grammar_.symbolCount(), {});
    std::vector<Shifter> items;
    for (const Item item : automaton_.kernel(state_)) items.push_back({item, item.rule});
    for (std::size_t at = 0; at < items.size(); ++at) {
      const Shifter each = items[at];
      const SymbolId next = grammar_.next(each.item);
      if (!next.valid() || shifters_[next].underWay.valid()) continue;
      shifters_[next] = each;
      for (const RuleId rule : grammar_.rulesOf(next)) {
        items.push_back({{rule, 0}, grammar_.isStartRule(each.underWay) ? rule : each.underWay});
      }
    }
  }

  const Automaton& automaton_;
  const Grammar& grammar_;
  StateId state_;
  IndexVector<SymbolId, Shifter> shifters_;
};

}  // namespace

ConflictGroups foldConflicts(const Automaton& automaton, std::size_t limit,
                             const std::function<bool(const Clash&)>& wanted) {
  const Grammar& grammar = automaton.grammar();
  const auto typed = [&](RuleId rule) { return grammar.marks()->rules[rule].alternative; };
  ConflictGroups result;
  std::map<std::tuple<RuleId, RuleId, bool>, std::size_t> places;
  const auto add = [&](const Clash& clash, SymbolId token, Item other, RuleId otherSide) {
    const bool shift = !clash.rival.valid();
    std::tuple sides(typed(clash.rule), typed(otherSide), shift);
    if (!shift && typed(clash.rule) < typed(otherSide)) std::swap(std::get<0>(sides), std::get<1>(sides));
    if (result.groups.size() == limit && !places.contains(sides)) {
      result.cut = true;
      return;
    }
    const auto [place, isNew] = places.try_emplace(sides, result.groups.size());
    if (isNew) result.groups.push_back({clash.rule, other, shift, grammar.noTokens(), {clash.state}});
    ConflictGroup& group = result.groups[place->second];
    group.tokens.insert(token);
    ++group.count;
    if (group.states.back() != clash.state) group.states.push_back(clash.state);
  };
  Shifters shifters(automaton);
  for (const Clash& clash : automaton.verdict().clashes) {
    if (wanted && !wanted(clash)) continue;
    clash.tokens.forEach([&](SymbolId token) {
      if (clash.rival.valid())
        return add(clash, token, {clash.rival, grammar.rule(clash.rival).rhsSize}, clash.rival);
      const Shifters::Shifter shifter = shifters.of(clash.state, token);
      add(clash, token, shifter.item, shifter.underWay);
    });
  }
  std::ranges::stable_sort(result.groups, {},
                           [](const ConflictGroup& group) { return std::pair(group.rule, group.other); });
  return result;
}

}  // namespace gls::lr
