#pragma once

#include "analysis/syntax/bnf/source.hpp"

namespace gls::bnf {

/// The name with a rule that `typed` numbers: `N` for `N1`, `N_1` or `N₁`, and `<a>` for `<a1>` or `<a>1`.
/// None if there is no such name.
NameId numberedNonterminal(const Names& names, std::string_view typed);

/// In a file with equations, gives each numbered occurrence the name of its symbol.
void dropSubscripts(Source& source);

}  // namespace gls::bnf
