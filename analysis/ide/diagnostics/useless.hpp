#pragma once

#include "analysis/grammar/grammar.hpp"

// One useless nonterminal makes others useless. Only the cause gets a diagnostic, which names the others.
namespace gls::ide {

/// Nonterminals that derive no sentence, and at most `limit` of the rules that they spoil for useful ones.
void reportUnproductive(const Grammar& grammar, std::size_t limit, std::vector<Diagnostic>& diagnostics);

/// Productive nonterminals that no sentence needs, but for the `excused` ones and what those use.
void reportUnreachable(const Grammar& grammar, const BitSet<SymbolId>& excused,
                       std::vector<Diagnostic>& diagnostics);

/// Tokens that neither a right side nor a `%prec` names, but for the `excused` ones.
void reportUnusedTokens(const Grammar& grammar, const BitSet<SymbolId>& excused,
                        std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
