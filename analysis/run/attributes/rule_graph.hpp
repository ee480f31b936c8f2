#pragma once

#include "analysis/base/components.hpp"
#include "analysis/run/attributes/attribution.hpp"

namespace gls::run {

/// Which synthesized attributes of a subtree's root need which inherited ones, by their places. Sorted.
using Needs = std::vector<std::pair<std::uint32_t, std::uint32_t>>;

/// The dependencies within one rule, to which those of its subtrees are added.
class RuleGraph {
 public:
  RuleGraph(const Attribution& attribution, RuleId rule);

  struct Summary {
    bool circular = false;
    /// Of the left side.
    Needs needs{};
    /// The vertices and edges that were visited.
    std::size_t work = 0;
  };
  /// `below` has an entry for each symbol of the right side.
  Summary summarise(std::span<const Needs* const> below) const;

 private:
  const Attribution* attribution_;
  RuleId rule_;
  /// From an attribute to one that it needs.
  std::vector<Digraph::Edge> edges_;
  /// Of the left side, where they are the first vertices.
  std::uint32_t inherited_ = 0;
};

}  // namespace gls::run
