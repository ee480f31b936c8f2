#pragma once

#include "analysis/grammar/first_follow.hpp"

namespace gls::ll {

/// A cell of the predictive table with several rules.
struct Conflict {
  SymbolId nonterminal;
  SymbolId token;
  std::vector<RuleId> rules;
  bool operator==(const Conflict&) const = default;
};

/// The LL(1) predictive table.
class Table {
 public:
  /// The grammar must outlive it.
  Table(const Grammar& grammar, const FirstFollow& sets);

  const Grammar& grammar() const { return *grammar_; }
  /// FIRST of the right side.
  const TokenSet& starts(RuleId rule) const { return starts_[rule]; }
  /// FIRST of the right side, and FOLLOW of the left if the right can vanish.
  const TokenSet& predicts(RuleId rule) const { return predicts_[rule]; }
  /// In order.
  std::vector<RuleId> cell(SymbolId nonterminal, SymbolId token) const;
  /// The cell's rules, with those that can start with the token before those that would vanish.
  std::vector<RuleId> byPreference(SymbolId nonterminal, SymbolId token) const;
  /// The tokens whose cells in this row have several rules. The added start symbol has none.
  const TokenSet& contested(SymbolId nonterminal) const { return contested_[nonterminal]; }
  std::size_t conflictCount() const { return conflictCount_; }
  /// By nonterminal, then token.
  std::vector<Conflict> conflicts() const;

 private:
  const Grammar* grammar_;
  IndexVector<RuleId, TokenSet> starts_;
  IndexVector<RuleId, TokenSet> predicts_;
  IndexVector<SymbolId, TokenSet> contested_;
  std::size_t conflictCount_ = 0;
};

}  // namespace gls::ll
