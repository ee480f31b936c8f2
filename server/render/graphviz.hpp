#pragma once

#include <iosfwd>

#include "analysis/lr/automaton.hpp"
#include "analysis/run/drawing.hpp"

namespace gls::server {

/// States with a conflict are red.
void printGraphviz(std::ostream& out, const lr::Automaton& automaton);
void printGraphviz(std::ostream& out, const run::Tree& tree, const run::Labeller& labelOf);

}  // namespace gls::server
