#pragma once

#include <map>
#include <optional>
#include <utility>

#include "analysis/explain/explanation.hpp"
#include "analysis/explain/search/stacks.hpp"
#include "analysis/run/shortest.hpp"

namespace gls::explain::search {

/// Sets examples into whole inputs.
class Setting {
 public:
  /// All must outlive it.
  Setting(Stacks& stacks, const Items& items, const run::Shortest& shortest)
      : stacks_(&stacks), items_(&items), shortest_(&shortest) {}

  /// Gives the example its prefix and sentence. False, and no change, if it cannot lead to `state`.
  bool place(Example& example, lr::StateId state);

 private:
  /// The first state that expects the tree's root, and from which its stack leads to `state`.
  lr::StateId originOf(const run::Tree& tree, lr::StateId state);
  /// The symbols with the shortest sentence that completes `prefix root`; none if nothing does.
  std::optional<std::vector<SymbolId>> completion(std::span<const SymbolId> prefix, SymbolId root);
  run::Sentence sentenceOf(std::span<const SymbolId> form) const;

  Stacks* stacks_;
  const Items* items_;
  const run::Shortest* shortest_;
  std::map<std::pair<lr::StateId, SymbolId>, std::optional<std::vector<SymbolId>>> completions_;
};

}  // namespace gls::explain::search
