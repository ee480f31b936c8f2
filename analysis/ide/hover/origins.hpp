#pragma once

#include "analysis/explain/working/chain.hpp"
#include "analysis/ide/hover/layout.hpp"

// Where the tokens of a set come from, with a line of rules for each. Empty if there is nothing to say.
namespace gls::ide {

Lines showFollowOrigins(const Grammar& grammar, const FirstFollow& sets, SymbolId symbol,
                        std::size_t mostLines);

/// For the tokens on which the state reduces the rule, those in a conflict first.
Lines showLookaheadOrigins(const lr::Automaton& automaton, const FirstFollow& sets, lr::StateId state,
                           RuleId rule, std::size_t mostLines);

}  // namespace gls::ide
