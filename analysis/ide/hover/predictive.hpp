#pragma once

#include "analysis/explain/working/chain.hpp"
#include "analysis/ide/hover/layout.hpp"
#include "analysis/ll/table.hpp"

namespace gls::ide {

/// A nonterminal's row of the predictive table, rule by rule. In a long row `focus` shows, then the rules in
/// conflict.
Lines showPredictions(const ll::Table& table, SymbolId nonterminal, RuleId focus, std::size_t mostLines);

/// A conflict of the row, that of `focus` if it has one, and how its token reaches each rule. Empty if there
/// is none.
Lines showLl1Conflict(const ll::Table& table, const explain::ChainFinder& chains, SymbolId nonterminal,
                      RuleId focus);

}  // namespace gls::ide
