#pragma once

#include <array>

#include "analysis/ide/hover/layout.hpp"
#include "analysis/run/tree.hpp"

namespace gls::ide {

/// Each tree as its leaves, with a bracket under them for each node. As far as the two trees have the same
/// leaves, those are in the same columns.
///
///     E + E • + E        E + E • + E
///     └─ E ─┘                └─ E ─┘
///     └─── E ───┘        └─── E ───┘
std::array<Lines, 2> showBrackets(const Grammar& grammar, const run::Tree& one, const run::Tree& other);

}  // namespace gls::ide
