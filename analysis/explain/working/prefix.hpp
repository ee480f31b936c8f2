#pragma once

#include <span>
#include <vector>

#include "analysis/lr/automaton.hpp"

namespace gls::explain {

/// The kernel, then the closure: the items that are valid for each prefix that leads to the state.
std::vector<Item> itemsOf(const lr::Automaton& automaton, lr::StateId state);

/// The start state, then one for each symbol, as far as the symbols are a viable prefix.
std::vector<lr::StateId> statesAlong(const lr::Automaton& automaton, std::span<const SymbolId> symbols);

}  // namespace gls::explain
