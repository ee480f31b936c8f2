#pragma once

#include "analysis/grammar/grammar.hpp"

namespace gls::ide {

/// Rules by which a nonterminal derives itself. Each derives the left side of the next, and the last that of
/// the first.
using Cycle = std::vector<RuleId>;

/// For each set of useful nonterminals that derive one another, a shortest cycle through its first.
std::vector<Cycle> findCycles(const Grammar& grammar);

void reportCycles(const Grammar& grammar, std::span<const Cycle> cycles,
                  std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
