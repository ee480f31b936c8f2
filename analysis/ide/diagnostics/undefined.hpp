#pragma once

#include <string_view>

#include "analysis/grammar/grammar.hpp"

namespace gls::ide {

/// One diagnostic for each undefined name, at its first use in `text`. Returns the symbols that were probably
/// meant: they may look unused only because of the slip.
BitSet<SymbolId> reportUndefined(const Grammar& grammar, std::string_view text,
                                 std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
