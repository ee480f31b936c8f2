#pragma once

#include <string_view>

#include "analysis/grammar/grammar.hpp"

namespace gls {

/// Whether `typed` looks like a slip of the fingers for `meant`: one letter added, dropped, changed or
/// swapped with the next, or angle brackets left out. Not so where authors tell symbols apart that way: short
/// names, `ID` beside `id`, `expr1` beside `expr2`.
bool isSlipFor(std::u32string_view typed, std::u32string_view meant);

/// The defined symbol that an undefined name most likely meant, or none.
SymbolId nearestName(const Grammar& grammar, SymbolId undefined);

}  // namespace gls
