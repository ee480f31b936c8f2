#pragma once

#include "analysis/base/bits.hpp"
#include "analysis/base/components.hpp"
#include "analysis/base/pool.hpp"

namespace gls::lr::incremental {

using NodeSlot = Index<struct NodeSlotTag>;

/// Sets that flow along a graph: each node's is its own part united with those of its inputs.
///
/// A set is solved when it is asked for, and kept. A change forgets only the sets downstream of it, so taking
/// an edge away costs the same as adding one.
class FlowGraph {
 public:
  class Equations {
   public:
    virtual ~Equations() = default;
    /// Asked once, until the node is rewired. It may add nodes.
    virtual void listInputs(NodeSlot node, std::vector<NodeSlot>& inputs) = 0;
    virtual void addOwnPart(NodeSlot node, bits::Row set) const = 0;
  };

  FlowGraph(Equations& equations, std::size_t bitCount)
      : equations_(equations), width_(bits::wordsFor(bitCount)) {}

  NodeSlot add();
  /// Their readers go on without them.
  void remove(std::span<const NodeSlot> nodes);
  /// Its inputs or its own part may have changed.
  void rewire(NodeSlot node);
  bool wired(NodeSlot node) const { return marks_[node].status >= Status::Forgotten; }
  /// For a wired node.
  void addInput(NodeSlot node, NodeSlot input);

  /// Valid until the next call.
  bits::ConstRow solve(NodeSlot node);

  /// The nodes whose sets were forgotten since the last call. Some may have been removed.
  std::vector<NodeSlot> takeForgotten() { return std::exchange(forgotten_, {}); }
  /// Since the start.
  std::size_t solvedCount() const { return solvedCount_; }

 private:
  enum class Status : std::uint8_t { Removed, Unwired, Forgotten, Solved };
  /// Apart from the edges, since the searches look at little else.
  struct Mark {
    /// Rewiring moves it on. That outdates the node's entries among its inputs' readers, without a search.
    std::uint32_t generation = 0;
    Status status = Status::Removed;
  };
  struct Reader {
    NodeSlot node;
    std::uint32_t generation;
  };
  struct Node {
    std::vector<std::uint32_t> inputs;
    std::vector<Reader> readers;
  };

  bits::Row row(std::uint32_t node) { return {sets_.data() + node * width_, width_}; }
  bool current(Reader reader) const { return marks_[reader.node].generation == reader.generation; }
  void link(NodeSlot node, NodeSlot input);
  void forget(NodeSlot node);
  std::span<const std::uint32_t> inputsOf(NodeSlot node);
  void solveComponent(std::span<const std::uint32_t> component);

  Equations& equations_;
  std::size_t width_;
  Pool<NodeSlot, Node> nodes_;
  IndexVector<NodeSlot, Mark> marks_;
  std::vector<bits::Word> sets_;
  std::vector<NodeSlot> forgotten_;
  std::size_t solvedCount_ = 0;
  ComponentSearch search_;
  std::vector<NodeSlot> listed_;
};

}  // namespace gls::lr::incremental
