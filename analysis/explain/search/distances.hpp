#pragma once

#include <map>
#include <utility>
#include <vector>

#include "analysis/explain/search/items.hpp"

namespace gls::explain::search {

inline constexpr Cost kUnreachable = UINT32_MAX;

/// The least costs that the grammar allows, whatever the parser's stack. They steer the searches. Each table
/// is worked out when first asked for, and stays in place until `forget`.
class Distances {
 public:
  using Table = IndexVector<SymbolId, Cost>;

  /// The symbols with which two goals can both begin.
  struct Meeting {
    /// Those that the two goals reach by different rules.
    std::vector<SymbolId> forks;
    std::vector<SymbolId> others;
  };

  explicit Distances(const Items& items);

  /// For each left corner of `goal`, what it costs to complete the goal from there.
  const Table& toGoal(SymbolId goal);
  /// For each nonterminal, what the context costs in which `token` follows it.
  const Table& toFollower(SymbolId token);
  const Meeting& meeting(SymbolId one, SymbolId other);

  /// What the rule of an item from `Items::beginningWith` adds to its corner.
  Cost costOfRise(ItemId item) const { return kNodeCost + kLeafCost * (*items_)[item.next()].solid; }

  /// In words of four bytes.
  std::size_t footprint() const { return footprint_; }
  void forget();

 private:
  const Items* items_;
  IndexVector<SymbolId, Table> toGoal_;
  IndexVector<SymbolId, Table> toFollower_;
  std::map<std::pair<SymbolId, SymbolId>, Meeting> meetings_;
  std::size_t footprint_ = 0;
};

}  // namespace gls::explain::search
