#include "analysis/ll/table.hpp"

#include <algorithm>

namespace gls::ll {

Table::Table(const Grammar& grammar, const FirstFollow& sets)
    : grammar_(&grammar),
      starts_(grammar.rules().size(), grammar.noTokens()),
      predicts_(starts_.size()),
      contested_(grammar.symbolCount()) {
  for (const SymbolId lhs : grammar.nonterminals()) {
    contested_[lhs] = grammar.noTokens();
    TokenSet taken = grammar.noTokens();
    TokenSet again;
    for (const RuleId rule : grammar.rulesOf(lhs)) {
      const bool vanishes = sets.addFirst(grammar.rhs(rule), starts_[rule]);
      predicts_[rule] = starts_[rule];
      if (vanishes) predicts_[rule].unite(sets.follow(lhs));
      again = predicts_[rule];
      again.intersect(taken);
      if (lhs != grammar.acceptSymbol()) contested_[lhs].unite(again);
      taken.unite(predicts_[rule]);
    }
    conflictCount_ += contested_[lhs].size();
  }
}

std::vector<RuleId> Table::cell(SymbolId nonterminal, SymbolId token) const {
  std::vector<RuleId> rules;
  for (const RuleId rule : grammar_->rulesOf(nonterminal)) {
    if (predicts_[rule].contains(token)) rules.push_back(rule);
  }
  return rules;
}

std::vector<RuleId> Table::byPreference(SymbolId nonterminal, SymbolId token) const {
  std::vector<RuleId> rules = cell(nonterminal, token);
  if (rules.size() > 1) {
    std::stable_partition(rules.begin(), rules.end(),
                          [&](RuleId rule) { return starts_[rule].contains(token); });
  }
  return rules;
}

std::vector<Conflict> Table::conflicts() const {
  std::vector<Conflict> result;
  for (const SymbolId lhs : grammar_->nonterminals()) {
    contested_[lhs].forEach([&](SymbolId token) { result.push_back({lhs, token, cell(lhs, token)}); });
  }
  return result;
}

}  // namespace gls::ll
