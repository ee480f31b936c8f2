#include "analysis/lr/conflict_group.hpp"

#include <deque>

#include "analysis/lr/conflict_fold.hpp"

namespace gls::lr {
namespace {

/// The first item of the state that shifts the token, or that accepts on it.
Item shiftingItem(const Automaton& automaton, StateId state, SymbolId token) {
  const StateId target = automaton.successor(state, token);
  if (!target.valid()) return automaton.kernel(state).front();
  const std::vector<Item> kernel = automaton.kernel(target);
  // An item that is under way says more about the place than one that the closure added.
  const auto underWay = std::ranges::find_if(kernel, [](Item item) { return item.dot > 1; });
  const Item item = underWay != kernel.end() ? *underWay : kernel.front();
  return {item.rule, item.dot - 1};
}

/// Makes the groups of one reduced rule, one at a time.
class GroupSource {
 public:
  GroupSource(const Automaton& automaton, std::span<const Clash* const> clashes)
      : automaton_(&automaton), clashes_(clashes) {}

  bool exhausted() const { return clashes_.empty(); }

  /// Takes all that is left of the first conflict's two sides.
  ConflictGroup take(SymbolId favourite) {
    if (left_.empty()) {
      for (const Clash* clash : clashes_) left_.push_back(clash->tokens);
    }
    const Grammar& grammar = automaton_->grammar();
    const Clash& first = *clashes_.front();
    ConflictGroup group{.rule = first.rule, .shift = !first.rival.valid(), .tokens = grammar.noTokens()};
    const SymbolId token =
        favourite.valid() && left_.front().contains(favourite) ? favourite : left_.front().front();
    group.other = group.shift ? shiftingItem(*automaton_, first.state, token)
                              : Item{first.rival, grammar.rule(first.rival).rhsSize};
    for (std::size_t at = 0; at < clashes_.size(); ++at) {
      const Clash& clash = *clashes_[at];
      if (clash.rival != first.rival) continue;
      if (!group.shift) {
        group.tokens.unite(left_[at]);
        group.count += left_[at].size();
        left_[at].clear();
      } else if (left_[at].contains(token) && shiftingItem(*automaton_, clash.state, token) == group.other) {
        group.tokens.insert(token);
        ++group.count;
        left_[at].erase(token);
      } else {
        continue;
      }
      group.states.push_back(clash.state);
    }
    while (!left_.empty() && left_.front().empty()) {
      left_.pop_front();
      clashes_ = clashes_.subspan(1);
    }
    return group;
  }

 private:
  const Automaton* automaton_;
  std::span<const Clash* const> clashes_;
  /// For each clash, its tokens that are in no group yet.
  std::deque<TokenSet> left_;
};

}  // namespace

ConflictGroups groupConflicts(const Automaton& automaton, std::size_t limit,
                              const std::function<bool(const Clash&)>& wanted, SymbolId favourite) {
  if (automaton.grammar().marks() != nullptr) return foldConflicts(automaton, limit, wanted);
  std::vector<const Clash*> byRule;
  for (const Clash& clash : automaton.verdict().clashes) {
    if (!wanted || wanted(clash)) byRule.push_back(&clash);
  }
  std::ranges::stable_sort(byRule, {}, &Clash::rule);

  std::deque<GroupSource> turns;
  for (auto first = byRule.begin(); first != byRule.end() && turns.size() <= limit;) {
    const auto last = std::ranges::upper_bound(byRule, (*first)->rule, {}, &Clash::rule);
    turns.emplace_back(automaton, std::span(first, last));
    first = last;
  }
  ConflictGroups result;
  for (; !turns.empty() && result.groups.size() < limit; turns.pop_front()) {
    result.groups.push_back(turns.front().take(favourite));
    if (!turns.front().exhausted()) turns.push_back(std::move(turns.front()));
  }
  result.cut = !turns.empty();
  std::ranges::sort(result.groups, {}, [](const ConflictGroup& group) {
    return std::tuple(group.rule, group.other, group.shift);
  });
  return result;
}

}  // namespace gls::lr
