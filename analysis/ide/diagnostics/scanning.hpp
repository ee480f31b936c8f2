#pragma once

#include <vector>

#include "analysis/lr/marked_automaton.hpp"
#include "analysis/text/diagnostic.hpp"

namespace gls::code {
inline constexpr std::string_view kSkipSet = "skip-set";
inline constexpr std::string_view kTokenGroup = "token-group";
}  // namespace gls::code

namespace gls::ide {

/// Overlapping tokens, unclear skip sets, and all else that the automaton's scanner cannot do.
void reportScanFaults(const lr::MarkedAutomaton& automaton, std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
