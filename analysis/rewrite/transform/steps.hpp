#pragma once

#include "analysis/rewrite/transform/rule_set.hpp"

/// The transformations. Without a target, each takes on the whole grammar.
namespace gls::rewrite {

void removeLeftRecursion(RuleSet& rules, SymbolId target);
void leftFactor(RuleSet& rules, SymbolId target);
void removeUseless(RuleSet& rules, SymbolId target);
void removeEmpty(RuleSet& rules, SymbolId target);
void inlineRule(RuleSet& rules, SymbolId target);
void ebnfToBnf(RuleSet& rules, SymbolId target);

}  // namespace gls::rewrite
