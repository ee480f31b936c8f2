#include "analysis/explain/search/distances.hpp"

#include <algorithm>
#include <functional>
#include <queue>

namespace gls::explain::search {
namespace {

/// Dijkstra's search from a nonterminal down to the symbols of its rules.
class Descent {
 public:
  explicit Descent(const Items& items) : items_(items), costs_(items.grammar().symbolCount(), kUnreachable) {}

  void offer(SymbolId symbol, Cost cost) {
    if (cost >= costs_[symbol]) return;
    costs_[symbol] = cost;
    if (!items_.grammar().isTerminal(symbol)) queue_.emplace(cost, symbol);
  }

  /// `follow(first item of a rule, cost of its left side)` makes the offers.
  template <class Follow>
  Distances::Table run(Follow follow) {
    while (!queue_.empty()) {
      const auto [cost, symbol] = queue_.top();
      queue_.pop();
      if (cost != costs_[symbol]) continue;
      for (const RuleId rule : items_.grammar().rulesOf(symbol)) follow(items_.idOf({rule, 0}), cost);
    }
    return std::move(costs_);
  }

 private:
  using Offer = std::pair<Cost, SymbolId>;
  const Items& items_;
  Distances::Table costs_;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> queue_;
};

}  // namespace

Distances::Distances(const Items& items) : items_(&items) { forget(); }

void Distances::forget() {
  toGoal_.assign(items_->grammar().symbolCount(), {});
  toFollower_.assign(items_->grammar().terminalCount(), {});
  meetings_.clear();
  footprint_ = 0;
}

const Distances::Table& Distances::toGoal(SymbolId goal) {
  Table& table = toGoal_[goal];
  if (!table.empty()) return table;
  const Items& items = *items_;
  Descent descent(items);
  descent.offer(goal, 0);
  table = descent.run([&](ItemId item, Cost cost) {
    for (; items[item].next.valid(); item = item.next()) {
      descent.offer(items[item].next, cost + costOfRise(item));
      if (!items.grammar().nullable(items[item].next)) break;
    }
  });
  footprint_ += table.size();
  return table;
}

const Distances::Table& Distances::toFollower(SymbolId token) {
  Table& table = toFollower_[token];
  if (!table.empty()) return table;
  const Items& items = *items_;
  const auto costOfContext = [&](ItemId item) { return costOfRise(item) + kLeafCost * items[item].item.dot; };
  Descent descent(items);
  for (const RuleId rule : items.grammar().rules()) {
    for (ItemId item = items.idOf({rule, 0}); items[item].next.valid(); item = item.next()) {
      if (items.leadsTo(item.next(), token)) descent.offer(items[item].next, costOfContext(item));
    }
  }
  table = descent.run([&](ItemId item, Cost cost) {
    for (; items[item].next.valid(); item = item.next()) {
      if (items[item.next()].solid == 0) descent.offer(items[item].next, cost + costOfContext(item));
    }
  });
  footprint_ += table.size();
  return table;
}

const Distances::Meeting& Distances::meeting(SymbolId one, SymbolId other) {
  const auto [place, isNew] = meetings_.try_emplace(std::minmax(one, other));
  Meeting& found = place->second;
  if (!isNew) return found;
  const Table& toOne = toGoal(one);
  const Table& toOther = toGoal(other);
  const auto servesJustOne = [&](ItemId item) {
    const SymbolId lhs = (*items_)[item].lhs;
    return (toOne[lhs] == kUnreachable) != (toOther[lhs] == kUnreachable);
  };
  for (const SymbolId symbol : items_->grammar().symbols()) {
    if (toOne[symbol] == kUnreachable || toOther[symbol] == kUnreachable) continue;
    const bool forks =
        symbol == one || symbol == other || std::ranges::any_of(items_->beginningWith(symbol), servesJustOne);
    (forks ? found.forks : found.others).push_back(symbol);
  }
  constexpr std::size_t kEntrySize = 32;
  footprint_ += kEntrySize + found.forks.size() + found.others.size();
  return found;
}

}  // namespace gls::explain::search
