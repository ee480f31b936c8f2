#include "analysis/explain/operators.hpp"

namespace gls::explain {

SymbolId lastOperandOf(const Grammar& grammar, RuleId rule) {
  const auto rhs = grammar.rhs(rule);
  return rhs.size() >= 2 && !grammar.isTerminal(rhs.back()) ? rhs.back() : SymbolId{};
}

std::vector<SymbolId> operatorTokensOf(const Grammar& grammar, SymbolId symbol) {
  if (grammar.isTerminal(symbol)) return {symbol};
  std::vector<SymbolId> tokens;
  for (const RuleId rule : grammar.rulesOf(symbol)) {
    const auto rhs = grammar.rhs(rule);
    if (rhs.size() != 1 || !grammar.isTerminal(rhs[0])) return {};
    tokens.push_back(rhs[0]);
  }
  return tokens;
}

std::vector<Continuation> continuationsOf(const Grammar& grammar, SymbolId operand) {
  std::vector<Continuation> continuations;
  std::vector<SymbolId> forms{operand};
  BitSet<SymbolId> seen(grammar.symbolCount());
  seen.insert(operand);
  for (std::size_t at = 0; at < forms.size(); ++at) {
    for (const RuleId rule : grammar.rulesOf(forms[at])) {
      const auto rhs = grammar.rhs(rule);
      if (rhs.size() == 1 && !grammar.isTerminal(rhs[0]) && !seen.contains(rhs[0])) {
        seen.insert(rhs[0]);
        forms.push_back(rhs[0]);
      } else if (rhs.size() >= 2 && rhs[0] == operand) {
        for (const SymbolId token : operatorTokensOf(grammar, rhs[1])) continuations.push_back({token, rule});
      }
    }
  }
  return continuations;
}

}  // namespace gls::explain
