#pragma once

#include <span>
#include <vector>

#include "analysis/grammar/first_follow.hpp"

namespace gls::explain::search {

/// An item as one number. The next number is the same rule with the dot moved on.
using ItemId = Index<struct ItemTag>;

/// How long an example is to read.
using Cost = std::uint32_t;
inline constexpr Cost kLeafCost = 4;
inline constexpr Cost kNodeCost = 1;

/// A grammar's items in a flat table. Every start rule ends in the end marker here, so that accepting is a
/// shift in all dialects.
class Items {
 public:
  struct Entry {
    Item item;
    SymbolId lhs;
    /// None if the item is complete.
    SymbolId next;
    /// How many of the symbols after the dot cannot vanish.
    std::uint32_t solid = 0;
  };

  /// The grammar must outlive it.
  explicit Items(const Grammar& grammar);

  const Grammar& grammar() const { return *grammar_; }
  const FirstFollow& sets() const { return sets_; }

  std::size_t size() const { return entries_.size(); }
  const Entry& operator[](ItemId id) const { return entries_[id]; }
  ItemId idOf(Item item) const { return ItemId(firstOfRule_[item.rule].value() + item.dot); }
  std::span<const SymbolId> before(ItemId id) const {
    return grammar_->rhs(entries_[id].item.rule).first(entries_[id].item.dot);
  }

  /// The tokens that can come after the dot, within the rule or behind it.
  bits::ConstRow ahead(ItemId id) const { return {ahead_.data() + id.value() * rowSize_, rowSize_}; }
  /// Whether the rule's symbols after the dot can begin with the token.
  bool leadsTo(ItemId id, SymbolId token) const;
  /// The items that have the symbol after the dot, and before it only what can vanish.
  std::span<const ItemId> beginningWith(SymbolId symbol) const { return beginningWith_[symbol]; }

 private:
  void addRule(RuleId rule);
  void findAhead();

  const Grammar* grammar_;
  FirstFollow sets_;
  IndexVector<ItemId, Entry> entries_;
  IndexVector<RuleId, ItemId> firstOfRule_;
  IndexVector<SymbolId, std::vector<ItemId>> beginningWith_;
  std::size_t rowSize_;
  std::vector<bits::Word> ahead_;
};

}  // namespace gls::explain::search
