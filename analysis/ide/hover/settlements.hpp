#pragma once

#include "analysis/ide/hover/layout.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::ide {

/// What a token's precedence settled: where it is the lookahead, and where a rule has its level. Empty if it
/// has no precedence.
Lines showSettlements(const lr::Automaton& automaton, SymbolId token);

}  // namespace gls::ide
