#include "analysis/explain/search/frontier.hpp"

#include <algorithm>

namespace gls::explain::search {
namespace {

Hash hashOfPair(const Pair& pair) {
  Hash hash = mix(pair.deeper + (pair.unlikely ? 2 : 0), pair.gap.value());
  for (const Reading& reading : pair.readings) {
    hash = mix(mix(hash, reading.origins.value()), reading.inHand.value());
    hash = mix(hash + reading.seen, reading.frame.value());
  }
  return hash;
}

}  // namespace

Frontier::Frontier(const Task& task, std::size_t budget) : task_(&task), budget_(budget) { gaps_.intern({}); }

std::optional<Frontier::Node> Frontier::open(std::size_t opening) {
  constexpr Cost kOtherOpening = 2 * kLeafCost;
  const StateSet top = task_->stacks.only(task_->state);
  Node node{.pair = {.readings = {Reading{top}, Reading{top}}, .gap = kNoGap},
            .cost = opening == 0 ? 0 : kOtherOpening};
  lastOpening_ = opening;
  for (const std::size_t side : {0, 1}) {
    if (!descend(node, side, {task_->openings[opening][side], top})) return std::nullopt;
  }
  return node;
}

bool Frontier::descend(Node& node, std::size_t side, Stacks::Parent parent) {
  ++work_;
  Pair& pair = node.pair;
  std::span<const SymbolId> symbols = task_->items.before(parent.item);
  const std::size_t depth = symbols.size();
  if (pair.gap.valid() && depth > 0) {
    std::span<const SymbolId> gap = gaps_[pair.gap];
    for (; pair.deeper != side && !gap.empty() && !symbols.empty(); gap = gap.subspan(1)) {
      if (gap.front() != symbols.back()) return false;
      symbols = symbols.first(symbols.size() - 1);
    }
    newGap_.assign(gap.begin(), gap.end());
    newGap_.insert(newGap_.end(), symbols.rbegin(), symbols.rend());
    work_ += newGap_.size() / 16;
    pair.gap = gaps_.intern(newGap_);
    if (!symbols.empty()) pair.deeper = static_cast<std::uint8_t>(side);
    node.cost += kLeafCost * static_cast<Cost>(symbols.size());
  }
  StateSet& origins = pair.readings[side].origins;
  origins = task_->stacks.below(parent.states, depth);
  if (origins.valid() && pair.gap == kNoGap) {
    StateSet& others = pair.readings[1 - side].origins;
    origins = others = task_->stacks.intersection(origins, others);
    pair.deeper = 0;
  }
  return origins.valid();
}

void Frontier::add(const Node& node, Cost rank) {
  constexpr Cost kLastRank = 1 << 16;
  ++work_;
  const Hash hash = hashOfPair(node.pair);
  if (index_.find(hash, [&](NodeId id) { return nodes_[id].pair == node.pair; }).valid()) return;
  const NodeId id = nodes_.add(node);
  index_.insert(hash, id);
  if (!node.parent.valid()) openingOfRoot_.push_back(lastOpening_);
  rank = std::min(rank, kLastRank);
  if (rank >= byRank_.size()) byRank_.resize(rank + 1);
  byRank_[rank].push_back(id);
  lowestRank_ = std::min<std::size_t>(lowestRank_, rank);
}

Frontier::NodeId Frontier::take() {
  task_->progress.poll();
  while (lowestRank_ < byRank_.size() && byRank_[lowestRank_].empty()) ++lowestRank_;
  if (lowestRank_ == byRank_.size()) return {};
  spent_ = work_ > budget_ || task_->stacks.footprint() + task_->distances.footprint() > kMostFootprint;
  if (spent_) return {};
  const NodeId id = byRank_[lowestRank_].back();
  byRank_[lowestRank_].pop_back();
  return id;
}

Result Frontier::finish(NodeId goal) const {
  if (!goal.valid()) {
    return {.outcome = spent_ ? Result::Outcome::OutOfBudget : Result::Outcome::NoneExists, .work = work_};
  }
  Result result{.outcome = Result::Outcome::Found, .work = work_};
  for (const std::size_t side : {0, 1}) {
    std::vector<Move>& moves = result.moves[side];
    NodeId at = goal;
    for (; nodes_[at].parent.valid(); at = nodes_[at].parent) {
      if (nodes_[at].mover == moverOf(side) || nodes_[at].mover == Mover::Both)
        moves.push_back(nodes_[at].move);
    }
    moves.push_back({Move::Kind::Open, task_->openings[openingOfRoot_[at.value()]][side]});
    std::ranges::reverse(moves);
  }
  return result;
}

}  // namespace gls::explain::search
