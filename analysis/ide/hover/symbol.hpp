#pragma once

#include "analysis/grammar/first_follow.hpp"
#include "analysis/ide/hover/layout.hpp"
#include "analysis/ide/occurrence.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::ide {

/// What kind of symbol it is, its FIRST, its FOLLOW and its shortest sentence.
Lines showFacts(const Grammar& grammar, const FirstFollow& sets, SymbolId symbol);

/// Those with a conflict, in them or after the symbol, come first.
std::vector<lr::StateId> statesBefore(const lr::Automaton& automaton, const Occurrence& occurrence);

/// The states before the occurrence, each beside the state after it, in about `mostLines` lines. Those with
/// conflicts come first. A head or a declaration stands for every occurrence.
Lines showStatesAround(const lr::Automaton& automaton, const Occurrence& occurrence, std::size_t mostLines);

}  // namespace gls::ide
