#pragma once

#include "analysis/grammar/bnf/symbol_table.hpp"

namespace gls::bnf {

/// Enters the file's `%` lines in the draft. Returns the symbol that `%start` names, if any.
SymbolId declare(std::string_view text, const Parsed& parsed, SymbolTable& symbols, Draft& draft,
                 std::vector<Diagnostic>& diagnostics);

}  // namespace gls::bnf
