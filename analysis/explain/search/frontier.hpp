#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/explain/search/search.hpp"

namespace gls::explain::search {

using FrameId = Index<struct FrameTag>;
using GapId = Index<struct GapTag>;

/// All that matters of one reading for how it can go on.
struct Reading {
  /// The states that can lie under its root.
  StateSet origins;
  /// The root of a finished subtree that has no parent yet.
  SymbolId inHand;
  /// The innermost open node. Without one, the subtree in hand is the whole tree.
  FrameId frame;
  /// How many symbols it has after the dot, as far as the search tells these apart.
  std::uint32_t seen = 0;
  bool operator==(const Reading&) const = default;
};

struct Pair {
  std::array<Reading, 2> readings;
  /// The stack symbols that only the deeper reading covers, from the top down. None once the readings are no
  /// longer held to one stack.
  GapId gap;
  std::uint8_t deeper = 0;
  /// Stands for the unlikely steps of the same pair, which wait longer.
  bool unlikely = false;
  bool operator==(const Pair&) const = default;
};

inline constexpr GapId kNoGap{0};

/// Who made a move.
enum class Mover : std::uint8_t { First, Second, Both, Nobody };
constexpr Mover moverOf(std::size_t side) { return side == 0 ? Mover::First : Mover::Second; }

/// The pairs that a best-first search has met, each with the move that first led to it.
class Frontier {
 public:
  using NodeId = Index<struct NodeTag>;
  struct Node {
    Pair pair;
    Cost cost = 0;
    NodeId parent{};
    Move move{};
    Mover mover = Mover::Nobody;
  };

  Frontier(const Task& task, std::size_t budget);

  /// Both readings at the start of the opening's rules; the caller gives them their hands and frames. None if
  /// no stack has both.
  std::optional<Node> open(std::size_t opening);
  /// A node to make a step from `parent` of.
  Node child(NodeId parent, Mover mover, Move move) const {
    return {nodes_[parent].pair, nodes_[parent].cost + kNodeCost, parent, move, mover};
  }
  /// Extends one reading over what the parent item has on the stack. False if the other reading forbids it.
  bool descend(Node& node, std::size_t side, Stacks::Parent parent);
  std::size_t gapSize(const Pair& pair) const { return pair.gap.valid() ? gaps_[pair.gap].size() : 0; }

  /// Nodes are taken in the order of their ranks. A pair that was met before is dropped.
  void add(const Node& node, Cost rank);
  /// None when all were taken, or the budget is spent. Throws `Cancelled`.
  NodeId take();
  const Node& operator[](NodeId id) const { return nodes_[id]; }

  /// `goal` is none if there was no more to take.
  Result finish(NodeId goal) const;

 private:
  const Task* task_;
  std::size_t budget_;
  std::size_t work_ = 0;
  bool spent_ = false;
  IndexVector<NodeId, Node> nodes_;
  HashIndex<NodeId> index_;
  std::vector<std::vector<NodeId>> byRank_;
  std::size_t lowestRank_ = 0;
  Sequences<GapId, SymbolId> gaps_;
  std::vector<SymbolId> newGap_;
  /// Which one each node without a parent stands for.
  std::vector<std::size_t> openingOfRoot_;
  std::size_t lastOpening_ = 0;
};

}  // namespace gls::explain::search
