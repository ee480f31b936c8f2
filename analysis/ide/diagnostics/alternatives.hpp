#pragma once

#include <functional>

#include "analysis/grammar/grammar.hpp"

namespace gls::ide {

/// Warns of rules that the parser has no use for, each at its alternative, which fades unless EBNF made other
/// rules of it too. After `limit` warnings, the last one counts the rest. `describe` gives code and texts.
void reportAlternatives(const Grammar& grammar, std::span<const RuleId> rules, std::size_t limit,
                        std::vector<Diagnostic>& diagnostics,
                        const std::function<Diagnostic(RuleId)>& describe);

}  // namespace gls::ide
