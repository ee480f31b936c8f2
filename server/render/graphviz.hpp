#pragma once

#include <iosfwd>

#include "analysis/lr/automaton.hpp"
#include "analysis/run/tree.hpp"

namespace gls::server {

/// States with a conflict are red.
void printGraphviz(std::ostream& out, const lr::Automaton& automaton);
void printGraphviz(std::ostream& out, const Grammar& grammar, const run::Tree& tree);

}  // namespace gls::server
