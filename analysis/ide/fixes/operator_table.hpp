#pragma once

#include <map>
#include <optional>
#include <set>

#include "analysis/explain/operators.hpp"
#include "analysis/ide/fixes/usual_order.hpp"

namespace gls::ide {

/// The operators of one kind of operand that are in conflict, and where the usual order has them.
class OperatorTable {
 public:
  /// The automaton must outlive it.
  OperatorTable(const lr::Automaton& automaton, SymbolId operand);

  /// Those that could be reduced, and those that could be shifted.
  const std::set<RuleId>& rules() const { return rules_; }
  const std::set<SymbolId>& tokens() const { return tokens_; }
  /// Of all operators, in conflict or not.
  const std::vector<explain::Continuation>& continuations() const { return continuations_; }
  bool continues(SymbolId token) const { return ranks_.contains(token); }

  /// None where there is no usual one.
  std::optional<Rank> rankOf(SymbolId token) const;
  std::optional<Rank> rankOf(RuleId rule) const;
  /// The token that stands for a rule's operator: its first, or the first of its `op`. None if it has none.
  SymbolId operatorOf(RuleId rule) const;
  bool isPrefix(RuleId rule) const;

 private:
  void rankContinuations();

  const Grammar& grammar_;
  SymbolId operand_;
  std::vector<explain::Continuation> continuations_;
  std::map<SymbolId, std::optional<Rank>> ranks_;
  std::set<RuleId> rules_;
  std::set<SymbolId> tokens_;
};

}  // namespace gls::ide
