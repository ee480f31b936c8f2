#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/base/bit_set.hpp"
#include "analysis/grammar/draft.hpp"

namespace gls {

/// A set of terminals, bounded by the grammar's `terminalCount()`.
using TokenSet = BitSet<SymbolId>;

inline constexpr SymbolId kEndMarker{0};

/// A rule with a dot before its symbol number `dot`.
struct Item {
  RuleId rule;
  std::uint32_t dot = 0;
  friend auto operator<=>(Item, Item) = default;
};

/// One version of a context-free grammar, whatever its dialect, and where each part was typed. Immutable.
///
/// Ids are the generator's numbers: terminals come before nonterminals, and start rules first. They do not
/// survive an edit.
class Grammar {
 public:
  explicit Grammar(Draft draft);
  /// The same grammar after an edit that only moved its parts within the text.
  Grammar shifted(Change change) const;

  const Policy& policy() const { return parts_.policy; }
  std::optional<Algorithm> requestedAlgorithm() const { return parts_.algorithm; }
  std::span<const Mention> mentions() const { return parts_.mentions; }
  std::span<const Expectation> expectations() const { return parts_.expectations; }
  std::span<const SentenceTest> sentenceTests() const { return parts_.sentenceTests; }

  /// Null in most dialects: see `marks.hpp`.
  const Marks* marks() const { return parts_.marks.get(); }
  /// Null in most dialects: see `glossary.hpp`.
  const Glossary* glossary() const { return parts_.glossary.get(); }
  /// Null but for an attribute grammar: see `semantics.hpp`.
  const Semantics* semantics() const { return parts_.semantics.get(); }

  std::size_t symbolCount() const { return parts_.symbols.size(); }
  std::size_t terminalCount() const { return terminalCount_; }
  IndexRange<SymbolId> symbols() const { return {0, symbolCount()}; }
  IndexRange<SymbolId> terminals() const { return {0, terminalCount_}; }
  IndexRange<SymbolId> nonterminals() const { return {terminalCount_, symbolCount()}; }
  bool isTerminal(SymbolId id) const { return id.value() < terminalCount_; }
  const Symbol& symbol(SymbolId id) const { return parts_.symbols[id]; }
  const std::string& name(SymbolId id) const { return symbol(id).name; }
  /// The left side of the start rules: `S'` or `$accept`.
  SymbolId acceptSymbol() const { return rule(RuleId(0)).lhs; }
  TokenSet noTokens() const { return TokenSet(terminalCount_); }

  /// The rules that the parser is built from: all, but for useless ones where the policy drops those.
  IndexRange<RuleId> rules() const { return {0, ruleCount_}; }
  /// With the dropped rules, which come last.
  IndexRange<RuleId> allRules() const { return parts_.rules.ids(); }
  /// Those of `rules()` that have this left side, in order.
  std::span<const RuleId> rulesOf(SymbolId id) const {
    return {rulesByLhs_.data() + rulesBegin_[id], rulesByLhs_.data() + rulesBegin_[id.next()]};
  }
  const Rule& rule(RuleId id) const { return parts_.rules[id]; }
  bool isStartRule(RuleId id) const { return rule(id).lhs == acceptSymbol(); }
  std::span<const SymbolId> rhs(RuleId id) const {
    return {parts_.rhs.data() + rule(id).rhsBegin, rule(id).rhsSize};
  }
  std::span<const Span> rhsSpans(RuleId id) const {
    return {parts_.rhsSpans.data() + rule(id).rhsBegin, rule(id).rhsSize};
  }
  Precedence precedence(RuleId id) const {
    const SymbolId source = rule(id).precedenceSymbol;
    return source.valid() ? symbol(source).precedence : Precedence{};
  }
  /// The symbol after the dot; none if the item is complete.
  SymbolId next(Item item) const {
    return item.dot < rule(item.rule).rhsSize ? rhs(item.rule)[item.dot] : SymbolId{};
  }

  /// Derives the empty word.
  bool nullable(SymbolId id) const { return nullable_.contains(id); }
  /// Derives some sentence.
  bool productive(SymbolId id) const { return productive_.contains(id); }
  /// Occurs in the derivation of some sentence from a start symbol.
  bool useful(SymbolId id) const { return useful_.contains(id); }
  bool useful(RuleId id) const;

 private:
  void numberSymbols();
  void indexRules();
  void findUseful();
  void dropUselessRules();

  Draft parts_;
  std::size_t terminalCount_ = 0;
  std::size_t ruleCount_ = 0;
  std::vector<RuleId> rulesByLhs_;
  IndexVector<SymbolId, std::uint32_t> rulesBegin_;
  BitSet<SymbolId> nullable_;
  BitSet<SymbolId> productive_;
  BitSet<SymbolId> useful_;
};

/// `E → E + T`, or `E → ε`.
std::string show(const Grammar& grammar, RuleId rule);
/// `E → E • + T`
std::string show(const Grammar& grammar, Item item);
/// The names, with a space between them.
std::string show(const Grammar& grammar, std::span<const SymbolId> symbols);

}  // namespace gls
