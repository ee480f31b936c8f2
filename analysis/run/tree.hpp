#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "analysis/grammar/grammar.hpp"

namespace gls::run {

using NodeId = Index<struct NodeTag>;
using Sentence = std::vector<SymbolId>;

/// A derivation tree in flat arrays. It is built from the leaves up, so children come before their parent.
/// A leaf is a terminal, a nonterminal that is not expanded, or the dot where a parser stands.
class Tree {
 public:
  NodeId addLeaf(SymbolId symbol) { return nodes_.add({.symbol = symbol}); }
  NodeId addDot() { return nodes_.add({}); }
  /// `children` must not be a view into this tree.
  NodeId addBranch(const Grammar& grammar, RuleId rule, std::span<const NodeId> children);

  bool empty() const { return nodes_.empty(); }
  std::size_t size() const { return nodes_.size(); }
  /// The node that was added last.
  NodeId root() const { return NodeId(nodes_.size() - 1); }

  /// None for the dot.
  SymbolId symbol(NodeId node) const { return nodes_[node].symbol; }
  /// None for a leaf. The node of an empty rule has a rule and no children.
  RuleId rule(NodeId node) const { return nodes_[node].rule; }
  bool isDot(NodeId node) const { return !symbol(node).valid(); }
  bool isLeaf(NodeId node) const { return !rule(node).valid(); }
  std::span<const NodeId> children(NodeId node) const {
    return {children_.data() + nodes_[node].firstChild, nodes_[node].childCount};
  }

  /// Depth first from the root, left to right. `enter(node)` returns whether to visit the node's children;
  /// `leave(node)` follows either way.
  template <class Enter, class Leave>
  void walk(Enter enter, Leave leave) const {
    struct Open {
      NodeId node;
      std::span<const NodeId> rest;
    };
    std::vector<Open> path;
    const auto open = [&](NodeId node) {
      path.push_back({node, enter(node) ? children(node) : std::span<const NodeId>()});
    };
    if (!empty()) open(root());
    while (!path.empty()) {
      const auto [node, rest] = path.back();
      if (rest.empty()) {
        path.pop_back();
        leave(node);
      } else {
        path.back().rest = rest.subspan(1);
        open(rest.front());
      }
    }
  }

  /// The leaves' symbols from left to right; none stands for the dot.
  std::vector<SymbolId> frontier() const;
  /// The leaves before the node's first, and those up to its last. Costs a walk of the tree.
  std::pair<std::size_t, std::size_t> tokensOf(NodeId node) const;
  /// The rules of the leftmost derivation.
  std::vector<RuleId> leftParse() const;
  /// The rules in the order in which an LR parser reduces them.
  std::vector<RuleId> rightParse() const;

  bool operator==(const Tree&) const = default;

 private:
  struct Node {
    SymbolId symbol{};
    RuleId rule{};
    std::uint32_t firstChild = 0;
    std::uint32_t childCount = 0;
    bool operator==(const Node&) const = default;
  };

  IndexVector<NodeId, Node> nodes_;
  std::vector<NodeId> children_;
};

/// The tree of a whole leftmost derivation.
Tree treeOfLeftParse(const Grammar& grammar, std::span<const RuleId> rules);

enum class Side : std::uint8_t { Leftmost, Rightmost };

/// The sentential forms from the root to the leaves. Their size is quadratic in the tree's.
std::vector<std::vector<SymbolId>> derivationOf(const Grammar& grammar, const Tree& tree, Side side);

/// The rule's right side, without the end marker in which a start rule may end.
std::span<const SymbolId> bodyOf(const Grammar& grammar, RuleId rule);

}  // namespace gls::run
