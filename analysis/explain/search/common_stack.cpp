#include <algorithm>

#include "analysis/explain/search/frontier.hpp"

namespace gls::explain::search {
namespace {

/// Nothing after the token has to agree, so a reading is just its root. The shallower one always climbs
/// first: the gap is never longer than a rule, and so the search ends.
class CommonStackSearch {
 public:
  CommonStackSearch(const Task& task, std::size_t shown, std::size_t budget)
      : task_(task),
        shown_(static_cast<std::uint32_t>(shown)),
        toToken_(task.distances.toFollower(task.token)),
        frontier_(task, budget) {}

  Result run() {
    for (std::size_t opening = 0; opening < task_.openings.size(); ++opening) {
      std::optional<Frontier::Node> node = frontier_.open(opening);
      const auto [one, other] = task_.openings[opening];
      if (node && finishRule(*node, 0, one) && finishRule(*node, 1, other)) add(*node);
    }
    for (;;) {
      const Frontier::NodeId id = frontier_.take();
      if (!id.valid()) return frontier_.finish(id);
      const Pair pair = frontier_[id].pair;
      if (pair.gap != kNoGap) {
        climb(id, 1 - pair.deeper);
        continue;
      }
      const std::size_t side = pair.readings[0].seen <= pair.readings[1].seen ? 0 : 1;
      if (pair.readings[side].seen == shown_) return frontier_.finish(id);
      climb(id, side);
    }
  }

 private:
  /// Takes what is after the item's dot. False if the token can then no longer come first.
  bool finishRule(Frontier::Node& node, std::size_t side, ItemId item) const {
    const Items::Entry& entry = task_.items[item];
    Reading& reading = node.pair.readings[side];
    reading.inHand = entry.lhs;
    node.cost += kLeafCost * entry.solid;
    if (reading.seen > 0) {
      reading.seen += entry.solid;
    } else if (task_.items.leadsTo(item, task_.token)) {
      reading.seen = std::max(entry.solid, 1U);
    } else {
      return entry.solid == 0 && toToken_[entry.lhs] != kUnreachable;
    }
    if (reading.seen > shown_ || entry.lhs == task_.items.grammar().acceptSymbol()) reading.seen = shown_;
    return true;
  }

  void climb(Frontier::NodeId id, std::size_t side) {
    const Reading reading = frontier_[id].pair.readings[side];
    for (const Stacks::Parent parent : task_.stacks.parents(reading.origins, reading.inHand)) {
      Frontier::Node node = frontier_.child(id, moverOf(side), {Move::Kind::Climb, parent.item});
      if (finishRule(node, side, parent.item.next()) && frontier_.descend(node, side, parent)) add(node);
    }
  }

  void add(const Frontier::Node& node) {
    Cost rank = node.cost;
    for (const Reading& reading : node.pair.readings) {
      if (reading.seen == 0) rank += toToken_[reading.inHand];
    }
    frontier_.add(node, rank);
  }

  const Task& task_;
  std::uint32_t shown_;
  const Distances::Table& toToken_;
  Frontier frontier_;
};

}  // namespace

Result findCommonStack(const Task& task, std::size_t shown, std::size_t budget) {
  return CommonStackSearch(task, shown, budget).run();
}

}  // namespace gls::explain::search
