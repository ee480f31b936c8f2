#include <algorithm>

#include "analysis/explain/search/frontier.hpp"

namespace gls::explain::search {
namespace {

/// What the unlikely steps of a pair cost more.
constexpr Cost kUnlikely = 8 * kLeafCost;
/// In the search for an agreement. Right recursion would widen the gap without end.
constexpr std::size_t kWidestGap = 6;

/// Two left-corner parsers that read the same symbols. Each gets ready for a symbol on its own: it finds a
/// parent for the subtree in hand, within the open node's next child or else on the stack. Then both read.
///
/// For an ambiguity they read nonterminals where they can, and must end in one root. For an agreement they
/// read tokens, and must only get far enough.
class Lockstep {
 public:
  /// A `length` of 0 asks for an ambiguity.
  Lockstep(const Task& task, std::size_t length, std::size_t budget)
      : task_(task),
        items_(task.items),
        length_(static_cast<std::uint32_t>(length)),
        toToken_(task.distances.toFollower(task.token)),
        frontier_(task, budget) {}

  Result run() {
    for (std::size_t opening = 0; opening < task_.openings.size(); ++opening) {
      std::optional<Node> node = frontier_.open(opening);
      if (!node) continue;
      for (const std::size_t side : {0, 1})
        enter(node->pair.readings[side], task_.openings[opening][side], {});
      add(*node);
    }
    NodeId id = frontier_.take();
    for (; id.valid() && !isGoal(frontier_[id].pair); id = frontier_.take()) expand(id);
    Result result = frontier_.finish(id);
    result.longestAgreement = longestAgreement_;
    return result;
  }

 private:
  using Node = Frontier::Node;
  using NodeId = Frontier::NodeId;

  /// An open node. The root of the one within it is a left corner of its next child.
  struct Frame {
    ItemId item;
    FrameId outer;
    /// The least that is still to read once this node is closed.
    Cost afterwards = 0;
  };

  bool seeksAmbiguity() const { return length_ == 0; }
  SymbolId goalOf(FrameId frame) const { return items_[frames_[frame].item].next; }
  static bool isWhole(const Reading& reading) { return !reading.frame.valid(); }

  bool isGoal(const Pair& pair) const {
    const auto& [one, other] = pair.readings;
    if (!seeksAmbiguity()) return one.seen >= length_;
    return one.seen > 0 && isWhole(one) && isWhole(other) && one.inHand == other.inHand && pair.gap == kNoGap;
  }

  /// The least that is still to read, with `corner` in hand.
  Cost remaining(FrameId frame, SymbolId corner) const {
    if (!frame.valid()) return 0;
    return task_.distances.toGoal(goalOf(frame))[corner] +
           kLeafCost * items_[frames_[frame].item.next()].solid + frames_[frame].afterwards;
  }

  /// Makes `item` the innermost open node, or closes it if it is complete.
  void enter(Reading& reading, ItemId item, FrameId outer) {
    if (!items_[item].next.valid()) {
      reading.inHand = items_[item].lhs;
      reading.frame = outer;
      return;
    }
    const Hash hash = mix(item.value(), outer.value());
    reading.inHand = {};
    reading.frame = frameIndex_.find(
        hash, [&](FrameId id) { return frames_[id].item == item && frames_[id].outer == outer; });
    if (reading.frame.valid()) return;
    reading.frame = frames_.add({item, outer, remaining(outer, items_[item].lhs)});
    frameIndex_.insert(hash, reading.frame);
  }

  bits::ConstRow ahead(const Reading& reading) const {
    return reading.inHand.valid() ? items_.sets().follow(reading.inHand).row()
                                  : items_.ahead(frames_[reading.frame].item);
  }

  /// Whether a reading with these tokens ahead can keep step with `other`.
  bool fits(bits::ConstRow tokens, const Reading& other) const {
    return other.seen == 0 ? bits::test(tokens, task_.token.value()) : bits::intersects(tokens, ahead(other));
  }

  Cost estimate(const Reading& reading) const {
    if (!reading.inHand.valid()) {
      const Frame& frame = frames_[reading.frame];
      return kLeafCost * items_[frame.item].solid + frame.afterwards;
    }
    if (reading.seen > 0) return remaining(reading.frame, reading.inHand);
    return toToken_[reading.inHand] == kUnreachable ? 0 : toToken_[reading.inHand];
  }

  void add(Node node) {
    const auto& [one, other] = node.pair.readings;
    if (seeksAmbiguity()) {
      const auto gap = static_cast<Cost>(frontier_.gapSize(node.pair));
      const Cost first = estimate(one);
      const Cost second = estimate(other);
      // Overrating what is left finds an example far sooner, and seldom a longer one.
      frontier_.add(node,
                    node.cost + first + second + 2 * std::max(first, second) + (kLeafCost + kNodeCost) * gap);
      return;
    }
    // Readings on separate stacks can only agree on more.
    if (frontier_.gapSize(node.pair) > kWidestGap) {
      node.pair.gap = {};
      node.pair.deeper = 0;
    }
    frontier_.add(node, length_ - one.seen);
  }

  void expand(NodeId id) {
    const Pair pair = frontier_[id].pair;
    for (const std::size_t side : {0, 1}) {
      if (!pair.readings[side].inHand.valid() || isWhole(pair.readings[side])) continue;
      rise(id, side);
      return;
    }
    if (isWhole(pair.readings[0]) && isWhole(pair.readings[1])) {
      climb(id, 1 - pair.deeper);
      // At one depth, either root may be the one that the other has to reach.
      if (pair.gap == kNoGap && seeksAmbiguity()) climb(id, pair.deeper);
      return;
    }
    for (const std::size_t side : {0, 1}) {
      if (!isWhole(pair.readings[side])) continue;
      climb(id, side);
      if (seeksAmbiguity()) skip(id, 1 - side);
      return;
    }
    if (!pair.unlikely) {
      skip(id, 0);
      skip(id, 1);
    }
    readInStep(id);
  }

  void advance(NodeId id, std::size_t side, Move::Kind kind) {
    Node node = frontier_.child(id, moverOf(side), {kind});
    Reading& reading = node.pair.readings[side];
    const Frame frame = frames_[reading.frame];
    enter(reading, frame.item.next(), frame.outer);
    const bool accepts = reading.inHand == items_.grammar().acceptSymbol();
    if (accepts || isGoal(node.pair) || fits(ahead(reading), node.pair.readings[1 - side])) add(node);
  }

  void skip(NodeId id, std::size_t side) {
    if (items_.grammar().nullable(goalOf(frontier_[id].pair.readings[side].frame))) {
      advance(id, side, Move::Kind::Skip);
    }
  }

  void rise(NodeId id, std::size_t side) {
    const Pair pair = frontier_[id].pair;
    const Reading& reading = pair.readings[side];
    const SymbolId goal = goalOf(reading.frame);
    if (!items_.grammar().isTerminal(goal)) {
      const Distances::Table& toGoal = task_.distances.toGoal(goal);
      for (const ItemId item : items_.beginningWith(reading.inHand)) {
        if (toGoal[items_[item].lhs] == kUnreachable) continue;
        if (!fits(items_.ahead(item.next()), pair.readings[1 - side])) continue;
        Node node = frontier_.child(id, moverOf(side), {Move::Kind::Rise, item});
        enter(node.pair.readings[side], item.next(), reading.frame);
        add(node);
      }
    }
    if (reading.inHand == goal) advance(id, side, Move::Kind::Attach);
  }

  void climb(NodeId id, std::size_t side) {
    const Pair pair = frontier_[id].pair;
    const Reading& reading = pair.readings[side];
    for (const Stacks::Parent parent : task_.stacks.parents(reading.origins, reading.inHand)) {
      if (!fits(items_.ahead(parent.item.next()), pair.readings[1 - side])) continue;
      Node node = frontier_.child(id, moverOf(side), {Move::Kind::Climb, parent.item});
      if (!frontier_.descend(node, side, parent)) continue;
      enter(node.pair.readings[side], parent.item.next(), {});
      add(node);
    }
  }

  void readInStep(NodeId id) {
    const Pair pair = frontier_[id].pair;
    const SymbolId one = goalOf(pair.readings[0].frame);
    const SymbolId other = goalOf(pair.readings[1].frame);
    const FirstFollow& sets = items_.sets();
    if (pair.readings[0].seen == 0) {
      if (sets.first(one).contains(task_.token) && sets.first(other).contains(task_.token))
        read(id, task_.token);
      return;
    }
    if (!seeksAmbiguity()) {
      TokenSet common = sets.first(one);
      common.intersect(sets.first(other));
      common.forEach([&](SymbolId token) { read(id, token); });
      return;
    }
    const Distances::Meeting& meeting = task_.distances.meeting(one, other);
    for (const SymbolId symbol : pair.unlikely ? meeting.others : meeting.forks) read(id, symbol);
    // Both would rise alike from the others, which helps only if they part later, within that subtree.
    if (pair.unlikely || meeting.others.empty()) return;
    Node node = frontier_.child(id, Mover::Nobody, {});
    node.pair.unlikely = true;
    node.cost += kUnlikely;
    add(node);
  }

  void read(NodeId id, SymbolId symbol) {
    Node node = frontier_.child(id, Mover::Both, {.kind = Move::Kind::Read, .symbol = symbol});
    node.cost += kLeafCost;
    node.pair.unlikely = false;
    for (Reading& reading : node.pair.readings) {
      reading.inHand = symbol;
      reading.seen = seeksAmbiguity() ? 1 : reading.seen + 1;
      if (!seeksAmbiguity() && symbol == kEndMarker) reading.seen = length_;
    }
    longestAgreement_ = std::max(longestAgreement_, node.pair.readings[0].seen);
    add(node);
  }

  const Task& task_;
  const Items& items_;
  std::uint32_t length_;
  const Distances::Table& toToken_;
  Frontier frontier_;
  IndexVector<FrameId, Frame> frames_;
  HashIndex<FrameId> frameIndex_;
  std::uint32_t longestAgreement_ = 0;
};

}  // namespace

Result findAmbiguity(const Task& task, std::size_t budget) { return Lockstep(task, 0, budget).run(); }

Result findAgreement(const Task& task, std::size_t length, std::size_t budget) {
  return Lockstep(task, length, budget).run();
}

}  // namespace gls::explain::search
