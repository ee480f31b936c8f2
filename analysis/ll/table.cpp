#include "analysis/ll/table.hpp"

namespace gls::ll {

Table::Table(const Grammar& grammar, const FirstFollow& sets)
    : grammar_(&grammar),
      predicts_(grammar.rules().size(), grammar.noTokens()),
      contested_(grammar.symbolCount()) {
  for (const SymbolId lhs : grammar.nonterminals()) {
    contested_[lhs] = grammar.noTokens();
    TokenSet taken = grammar.noTokens();
    TokenSet again;
    for (const RuleId rule : grammar.rulesOf(lhs)) {
      if (sets.addFirst(grammar.rhs(rule), predicts_[rule])) predicts_[rule].unite(sets.follow(lhs));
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

std::vector<Conflict> Table::conflicts() const {
  std::vector<Conflict> result;
  for (const SymbolId lhs : grammar_->nonterminals()) {
    contested_[lhs].forEach([&](SymbolId token) { result.push_back({lhs, token, cell(lhs, token)}); });
  }
  return result;
}

}  // namespace gls::ll
