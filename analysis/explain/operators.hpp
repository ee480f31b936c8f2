#pragma once

#include <vector>

#include "analysis/lr/automaton.hpp"

namespace gls::explain {

/// A token that goes on after a whole operand: the `+` of `E → E + E`, the `[` of `E → E [ E ]`, or one of
/// the tokens of `op` in `E → E op E`.
struct Continuation {
  SymbolId token;
  RuleId rule;
};

/// The nonterminal in which a rule like `E → E + E` or `E → - E` ends; none if it has another shape.
SymbolId lastOperandOf(const Grammar& grammar, RuleId rule);

/// The token itself, or the tokens of a nonterminal whose alternatives are one token each; else nothing.
std::vector<SymbolId> operatorTokensOf(const Grammar& grammar, SymbolId symbol);

/// Those that make an `operand` of an `operand`, directly or by way of rules like `E → Sum`.
std::vector<Continuation> continuationsOf(const Grammar& grammar, SymbolId operand);

}  // namespace gls::explain
