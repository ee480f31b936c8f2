#pragma once

#include "analysis/grammar/grammar.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/ide/hover/layout.hpp"

// The grammar of these has semantics.
namespace gls::ide {

/// Within an equation: on an attribute, its type and equations; on a symbol, its signature. A circle that the
/// equation is on follows.
std::optional<Hover> equationHover(const Grammar& grammar, Offset offset);

/// `N ↓f ↑v ↑l`; for the start symbol also the grammar's class.
Lines showSignature(const Grammar& grammar, SymbolId symbol);

}  // namespace gls::ide
