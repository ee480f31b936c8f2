#pragma once

#include <memory>
#include <optional>

#include "analysis/base/pool.hpp"
#include "analysis/grammar/grammar.hpp"

/// The parts of `lr::Engine`. They speak in slots: identities that, unlike numbers, survive edits.
namespace gls::lr::incremental {

/// Terminals have the low slots, so that a terminal's slot is its bit in a set.
using SymbolSlot = Index<struct SymbolSlotTag>;
using RuleSlot = Index<struct RuleSlotTag>;
/// The items of a rule have consecutive slots: `next()` moves the dot.
using ItemSlot = Index<struct ItemSlotTag>;

using SlotSet = BitSet<SymbolSlot>;

/// How a version differs from the one before. A changed rule is one removed and one added; a renamed symbol
/// keeps its slot, and is no difference.
struct GrammarDelta {
  std::vector<RuleSlot> added;
  std::vector<RuleSlot> removed;
  std::vector<SymbolSlot> nullabilityChanged;
  bool precedenceChanged = false;
  /// Rules that stayed changed places, which decides ties.
  bool rulesReordered = false;
  /// Some slot has another number. True whenever rules came or went.
  bool renumbered = false;
};

/// The grammar in slots, and the way between slots and the current version's numbers.
class StableGrammar {
 public:
  struct ItemEntry {
    /// After the dot; none if the item is complete.
    SymbolSlot next;
    SymbolSlot lhs;
    RuleSlot rule;
    std::uint32_t dot = 0;
  };

  /// Empty, with room for the terminals of `grammar` and some more.
  explicit StableGrammar(const Grammar& grammar);

  /// Whether `update` can take this version.
  bool admits(const Grammar& grammar) const;
  /// The removed rules can still be looked at until the next update.
  GrammarDelta update(std::shared_ptr<const Grammar> grammar);

  const Grammar& numbered() const { return *grammar_; }

  std::size_t terminalBound() const { return terminalBound_; }
  std::size_t symbolBound() const { return symbols_.size(); }
  std::size_t itemBound() const { return items_.size(); }
  bool isTerminal(SymbolSlot symbol) const { return symbol.value() < terminalBound_; }
  bool nullable(SymbolSlot symbol) const { return symbols_[symbol].nullable; }
  SymbolSlot acceptSymbol() const { return slot(grammar_->acceptSymbol()); }
  /// The first item of each of its rules, in no order.
  std::span<const ItemSlot> initialItems(SymbolSlot lhs) const { return symbols_[lhs].initialItems; }
  /// The nonterminals with which its rules begin, once per rule.
  std::span<const SymbolSlot> leftCorners(SymbolSlot lhs) const { return symbols_[lhs].leftCorners; }

  ItemSlot initialItem(RuleSlot rule) const { return rules_[rule].initialItem; }
  const ItemEntry& operator[](ItemSlot item) const { return items_[item]; }
  /// Whether all that is after the dot can vanish.
  bool restIsNullable(ItemSlot item) const;

  Precedence precedence(SymbolSlot token) const { return symbols_[token].precedence; }
  Precedence precedence(RuleSlot rule) const { return rules_[rule].precedence; }

  SymbolSlot slot(SymbolId symbol) const { return symbolSlots_[symbol]; }
  ItemSlot slot(Item item) const { return ItemSlot(initialItem(ruleSlots_[item.rule]).value() + item.dot); }
  SymbolId number(SymbolSlot symbol) const { return symbols_[symbol].number; }
  RuleId number(RuleSlot rule) const { return rules_[rule].number; }
  TokenSet numbers(bits::ConstRow tokens) const;
  /// Sorted.
  std::vector<Item> numbers(std::span<const ItemSlot> items) const;

 private:
  struct SymbolEntry {
    SymbolId number;
    bool nullable = false;
    Precedence precedence;
    std::vector<ItemSlot> initialItems;
    std::vector<SymbolSlot> leftCorners;
  };
  struct RuleEntry {
    RuleId number;
    ItemSlot initialItem;
    std::uint32_t length = 0;
    Precedence precedence;
  };

  void matchSymbols(const Grammar& grammar, GrammarDelta& delta);
  void matchKind(const Grammar& grammar, bool terminals, IndexVector<SymbolId, SymbolSlot>& slots);
  void matchRules(const Grammar& grammar, GrammarDelta& delta);
  bool sameRule(RuleSlot old, const Grammar& grammar, RuleId rule) const;
  RuleSlot addRule(const Grammar& grammar, RuleId rule);
  void unlinkRules(std::span<const RuleSlot> rules);
  void freeRemovedRules();

  std::shared_ptr<const Grammar> grammar_;
  std::size_t terminalBound_;
  IndexVector<SymbolSlot, SymbolEntry> symbols_;
  std::vector<SymbolSlot> freeTerminals_;
  std::vector<SymbolSlot> freeNonterminals_;
  Pool<RuleSlot, RuleEntry> rules_;
  std::vector<RuleSlot> removedRules_;
  IndexVector<ItemSlot, ItemEntry> items_;
  /// By the length of the rule that they held.
  std::vector<std::vector<ItemSlot>> freeItems_;
  IndexVector<SymbolId, SymbolSlot> symbolSlots_;
  IndexVector<RuleId, RuleSlot> ruleSlots_;
};

}  // namespace gls::lr::incremental
