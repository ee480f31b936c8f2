#include "analysis/ide/fixes/recogniser.hpp"

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

namespace gls::ide {

const Recogniser::Row& Recogniser::rowOf(Stack stack) {
  const lr::StateId state = cells_[stack].state;
  const auto [entry, isNew] = rows_.try_emplace(state);
  Row& row = entry->second;
  if (!isNew) return row;
  const Grammar& grammar = automaton_.grammar();
  row.actions = automaton_.actions(state);
  row.kernel = automaton_.kernel(state);
  row.accepts = std::ranges::any_of(row.kernel, [&](Item item) {
    return grammar.isStartRule(item.rule) && item.dot == run::bodyOf(grammar, item.rule).size();
  });
  for (const lr::Settlement& settlement : row.actions.settlements) {
    if (settlement.winner != lr::Winner::Neither) continue;
    for (lr::Reduction& reduction : row.actions.reductions) reduction.lookahead.erase(settlement.token);
  }
  return row;
}

Recogniser::Stack Recogniser::interned(run::Cell cell) {
  const auto [entry, isNew] =
      stacks_.try_emplace(std::uint64_t{cell.below.value()} << 32 | cell.state.value());
  if (isNew) entry->second = cells_.add(cell);
  return entry->second;
}

Recogniser::Stack Recogniser::pushed(Stack stack, SymbolId symbol) {
  const lr::StateId target =
      stack.valid() ? automaton_.successor(cells_[stack].state, symbol) : lr::StateId{};
  return target.valid() ? interned({symbol, target, stack}) : Stack{};
}

Recogniser::Stack Recogniser::popped(Stack stack, std::size_t count) const {
  for (; count > 0 && stack.valid(); --count) stack = cells_[stack].below;
  return stack;
}

TokenSet Recogniser::expected(Stack stack) {
  const lr::Actions& actions = rowOf(stack).actions;
  TokenSet tokens = actions.shifts;
  for (const lr::Reduction& reduction : actions.reductions) tokens.unite(reduction.lookahead);
  return tokens;
}

std::vector<Recogniser::Stack> Recogniser::reduced(Stack stack, SymbolId token) {
  std::vector<Stack> results;
  for (const auto& [id, lookahead] : rowOf(stack).actions.reductions) {
    if (!lookahead.contains(token)) continue;
    const Rule& rule = automaton_.grammar().rule(id);
    const Stack result = pushed(popped(stack, rule.rhsSize), rule.lhs);
    if (result.valid()) results.push_back(result);
  }
  return results;
}

std::vector<Recogniser::Stack> Recogniser::afterReading(Stack stack, SymbolId token) {
  // Empty rules can be reduced for ever.
  constexpr std::size_t kMostStacks = 100;
  std::vector<Stack> results;
  std::vector<Stack> reached{stack};
  for (std::size_t at = 0; at < std::min(reached.size(), kMostStacks); ++at) {
    if (const Stack shifted = pushed(reached[at], token); shifted.valid()) results.push_back(shifted);
    for (const Stack next : reduced(reached[at], token)) {
      if (std::ranges::find(reached, next) == reached.end()) reached.push_back(next);
    }
  }
  return results;
}

std::optional<Acceptance> Recogniser::run(std::span<const SymbolId> sentence) {
  constexpr std::size_t kMostSteps = 5'000;
  cells_.clear();
  stacks_ = {};
  // Depth first, and yacc's default first: until the first dead end, this is the run that yacc makes.
  Acceptance best = Acceptance::Outright;
  std::vector<std::pair<Stack, std::size_t>> pending{{bottom(), 0}};
  std::set<std::pair<Stack, std::size_t>> seen;
  for (std::size_t steps = 0; !pending.empty(); ++steps) {
    if (steps == kMostSteps) return std::nullopt;
    const auto [stack, position] = pending.back();
    pending.pop_back();
    const std::size_t others = pending.size();
    if (best == Acceptance::Outright || seen.emplace(stack, position).second) {
      const SymbolId token = run::tokenAt(sentence, position);
      if (token == kEndMarker && rowOf(stack).accepts) return best;
      const std::vector<Stack> results = reduced(stack, token);
      for (const auto& each : std::views::reverse(results)) pending.emplace_back(each, position);
      const Stack shifted = position < sentence.size() ? pushed(stack, token) : Stack{};
      if (shifted.valid()) pending.emplace_back(shifted, position + 1);
    }
    if (pending.size() == others || steps == kMostSteps / 2) best = Acceptance::ByChoice;
  }
  return Acceptance::Rejected;
}

}  // namespace gls::ide
