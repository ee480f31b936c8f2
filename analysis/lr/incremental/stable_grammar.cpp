#include "analysis/lr/incremental/stable_grammar.hpp"

#include <ranges>
#include <string_view>

#include "analysis/base/hash_index.hpp"

namespace gls::lr::incremental {
namespace {

using Place = Index<struct PlaceTag>;

/// For each element of a new sequence, the place of an equal one in the old, each taken at most once. An edit
/// leaves the two ends as they were, so only the middle is hashed.
template <class Equal, class OldHash, class NewHash>
std::vector<Place> matchSequences(std::size_t oldSize, std::size_t newSize, Equal equal, OldHash oldHash,
                                  NewHash newHash) {
  std::vector<Place> matches(newSize);
  std::size_t first = 0;
  for (; first < oldSize && first < newSize && equal(first, first); ++first) matches[first] = Place(first);
  while (first < oldSize && first < newSize && equal(oldSize - 1, newSize - 1)) {
    matches[--newSize] = Place(--oldSize);
  }
  if (first == oldSize) return matches;
  HashIndex<Place> unmatched;
  for (std::size_t old = first; old < oldSize; ++old) unmatched.insert(oldHash(old), Place(old));
  for (std::size_t now = first; now < newSize; ++now) {
    const Hash hash = newHash(now);
    matches[now] = unmatched.find(hash, [&](Place old) { return equal(old.value(), now); });
    if (matches[now].valid()) unmatched.erase(hash, matches[now]);
  }
  return matches;
}

/// The places of the old sequence that nothing was matched with.
std::vector<std::size_t> leftOver(std::size_t oldSize, std::span<const Place> matches) {
  std::vector<char> taken(oldSize);
  for (const Place match : matches) {
    if (match.valid()) taken[match.value()] = 1;
  }
  std::vector<std::size_t> places;
  for (std::size_t old = 0; old < oldSize; ++old) {
    if (taken[old] == 0) places.push_back(old);
  }
  return places;
}

std::size_t roomForTerminals(const Grammar& grammar) {
  constexpr std::size_t kSpare = 16;
  constexpr std::size_t kVectorBits = 256;
  return (grammar.terminalCount() + kSpare + kVectorBits - 1) / kVectorBits * kVectorBits;
}

}  // namespace

StableGrammar::StableGrammar(const Grammar& grammar)
    : terminalBound_(roomForTerminals(grammar)), symbols_(terminalBound_) {
  for (std::size_t slot = terminalBound_; slot-- > 0;) freeTerminals_.emplace_back(slot);
}

bool StableGrammar::admits(const Grammar& grammar) const {
  return grammar.terminalCount() <= terminalBound_ && grammar.policy() == grammar_->policy();
}

GrammarDelta StableGrammar::update(std::shared_ptr<const Grammar> grammar) {
  GrammarDelta delta;
  freeRemovedRules();
  matchSymbols(*grammar, delta);
  matchRules(*grammar, delta);
  grammar_ = std::move(grammar);
  return delta;
}

void StableGrammar::matchSymbols(const Grammar& grammar, GrammarDelta& delta) {
  IndexVector<SymbolId, SymbolSlot> slots;
  slots.reserve(grammar.symbolCount());
  matchKind(grammar, true, slots);
  matchKind(grammar, false, slots);
  delta.renumbered = slots != symbolSlots_;
  symbolSlots_ = std::move(slots);
  for (const SymbolId id : grammar.symbols()) {
    SymbolEntry& entry = symbols_[slot(id)];
    entry.number = id;
    if (entry.nullable != grammar.nullable(id)) delta.nullabilityChanged.push_back(slot(id));
    entry.nullable = grammar.nullable(id);
    const Precedence now = grammar.symbol(id).precedence;
    delta.precedenceChanged |= std::exchange(entry.precedence, now) != now;
  }
}

void StableGrammar::matchKind(const Grammar& grammar, bool terminals,
                              IndexVector<SymbolId, SymbolSlot>& slots) {
  const auto rangeOf = [terminals](const Grammar& version) {
    return terminals ? version.terminals() : version.nonterminals();
  };
  const auto old = grammar_ ? rangeOf(*grammar_) : IndexRange<SymbolId>(0, 0);
  const auto now = rangeOf(grammar);
  const auto idAt = [](IndexRange<SymbolId> range, std::size_t at) {
    return SymbolId((*range.begin()).value() + at);
  };
  // The end marker and the added start symbol stay themselves whatever their names.
  const auto keyOf = [](const Grammar& version, SymbolId id) {
    return id == kEndMarker || id == version.acceptSymbol() ? std::string_view("\n") : version.name(id);
  };
  const auto oldKey = [&](std::size_t at) { return keyOf(*grammar_, idAt(old, at)); };
  const auto newKey = [&](std::size_t at) { return keyOf(grammar, idAt(now, at)); };
  const std::hash<std::string_view> hash;
  const std::vector<Place> matches = matchSequences(
      old.size(), now.size(),
      [&](std::size_t one, std::size_t other) { return oldKey(one) == newKey(other); },
      [&](std::size_t at) { return static_cast<Hash>(hash(oldKey(at))); },
      [&](std::size_t at) { return static_cast<Hash>(hash(newKey(at))); });

  // A name that appears takes the slot of one that vanished: that is what makes typing a name a rename.
  std::vector<SymbolSlot>& free = terminals ? freeTerminals_ : freeNonterminals_;
  const std::vector<std::size_t> vanished = leftOver(old.size(), matches);
  for (const std::size_t at : vanished | std::views::reverse) free.push_back(slot(idAt(old, at)));
  for (const Place match : matches) {
    if (match.valid()) {
      slots.push_back(slot(idAt(old, match.value())));
    } else if (free.empty()) {
      slots.push_back(symbols_.add({}));
    } else {
      slots.push_back(free.back());
      free.pop_back();
    }
  }
}

void StableGrammar::matchRules(const Grammar& grammar, GrammarDelta& delta) {
  const std::vector<Place> matches = matchSequences(
      ruleSlots_.size(), grammar.rules().size(),
      [&](std::size_t old, std::size_t now) {
        return sameRule(ruleSlots_[RuleId(old)], grammar, RuleId(now));
      },
      [&](std::size_t old) {
        ItemSlot item = initialItem(ruleSlots_[RuleId(old)]);
        Hash hash = items_[item].lhs.value();
        for (; items_[item].next.valid(); item = item.next()) hash = mix(hash, items_[item].next.value());
        return hash;
      },
      [&](std::size_t now) {
        Hash hash = slot(grammar.rule(RuleId(now)).lhs).value();
        for (const SymbolId symbol : grammar.rhs(RuleId(now))) hash = mix(hash, slot(symbol).value());
        return hash;
      });
  for (const std::size_t old : leftOver(ruleSlots_.size(), matches))
    removedRules_.push_back(ruleSlots_[RuleId(old)]);
  delta.removed = removedRules_;
  unlinkRules(removedRules_);

  IndexVector<RuleId, RuleSlot> slots;
  slots.reserve(matches.size());
  Place previous(0);
  for (const RuleId id : grammar.rules()) {
    const Place match = matches[id.value()];
    if (match.valid()) {
      slots.push_back(ruleSlots_[RuleId(match.value())]);
      delta.rulesReordered |= match < std::exchange(previous, match);
      delta.precedenceChanged |= rules_[slots.back()].precedence != grammar.precedence(id);
    } else {
      slots.push_back(addRule(grammar, id));
      delta.added.push_back(slots.back());
    }
    rules_[slots.back()].number = id;
    rules_[slots.back()].precedence = grammar.precedence(id);
  }
  delta.renumbered |= slots != ruleSlots_;
  ruleSlots_ = std::move(slots);
}

bool StableGrammar::sameRule(RuleSlot old, const Grammar& grammar, RuleId rule) const {
  const ItemEntry* item = &items_[initialItem(old)];
  if (item->lhs != slot(grammar.rule(rule).lhs)) return false;
  for (const SymbolId symbol : grammar.rhs(rule)) {
    if (item++->next != slot(symbol)) return false;
  }
  return !item->next.valid();
}

RuleSlot StableGrammar::addRule(const Grammar& grammar, RuleId rule) {
  const auto rhs = grammar.rhs(rule);
  ItemSlot initial(items_.size());
  if (rhs.size() < freeItems_.size() && !freeItems_[rhs.size()].empty()) {
    initial = freeItems_[rhs.size()].back();
    freeItems_[rhs.size()].pop_back();
  } else {
    items_.resize(items_.size() + rhs.size() + 1);
  }
  const RuleSlot added = rules_.add({.initialItem = initial, .length = grammar.rule(rule).rhsSize});
  const SymbolSlot lhs = slot(grammar.rule(rule).lhs);
  for (std::uint32_t dot = 0; dot <= rhs.size(); ++dot) {
    items_[ItemSlot(initial.value() + dot)] = {dot < rhs.size() ? slot(rhs[dot]) : SymbolSlot{}, lhs, added,
                                               dot};
  }
  symbols_[lhs].initialItems.push_back(initial);
  if (!rhs.empty() && !grammar.isTerminal(rhs.front()))
    symbols_[lhs].leftCorners.push_back(slot(rhs.front()));
  return added;
}

void StableGrammar::unlinkRules(std::span<const RuleSlot> rules) {
  SlotSet heads(symbolBound());
  for (const RuleSlot rule : rules) {
    rules_[rule].number = {};
    heads.insert(items_[initialItem(rule)].lhs);
  }
  heads.forEach([&](SymbolSlot lhs) {
    SymbolEntry& entry = symbols_[lhs];
    std::erase_if(entry.initialItems, [&](ItemSlot item) { return !number(items_[item].rule).valid(); });
    entry.leftCorners.clear();
    for (const ItemSlot item : entry.initialItems) {
      const SymbolSlot corner = items_[item].next;
      if (corner.valid() && !isTerminal(corner)) entry.leftCorners.push_back(corner);
    }
  });
}

void StableGrammar::freeRemovedRules() {
  for (const RuleSlot rule : removedRules_) {
    const std::size_t length = rules_[rule].length;
    if (length >= freeItems_.size()) freeItems_.resize(length + 1);
    freeItems_[length].push_back(initialItem(rule));
    rules_.remove(rule);
  }
  removedRules_.clear();
}

bool StableGrammar::restIsNullable(ItemSlot item) const {
  for (; items_[item].next.valid(); item = item.next()) {
    if (!nullable(items_[item].next)) return false;
  }
  return true;
}

TokenSet StableGrammar::numbers(bits::ConstRow tokens) const {
  TokenSet result = grammar_->noTokens();
  bits::forEach(tokens, [&](std::size_t token) { result.insert(number(SymbolSlot(token))); });
  return result;
}

std::vector<Item> StableGrammar::numbers(std::span<const ItemSlot> items) const {
  std::vector<Item> result;
  result.reserve(items.size());
  for (const ItemSlot item : items) result.push_back({number(items_[item].rule), items_[item].dot});
  std::ranges::sort(result);
  return result;
}

}  // namespace gls::lr::incremental
