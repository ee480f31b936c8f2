#pragma once

#include <vector>

#include "analysis/lr/automaton.hpp"

namespace gls::explain {

/// The canonical LR(1) states that have one LALR state's core.
struct Merger {
  std::vector<lr::StateId> members;
  /// The tokens on which the LALR state has a conflict that no member has.
  TokenSet newConflicts;
};

/// By LALR state. Both automata are of one grammar, without precedence.
IndexVector<lr::StateId, Merger> mergersOf(const lr::Automaton& lalr, const lr::Automaton& canonical);

}  // namespace gls::explain
