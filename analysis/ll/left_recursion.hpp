#pragma once

#include <vector>

#include "analysis/grammar/grammar.hpp"

namespace gls::ll {

/// A nonterminal that can start with itself. Each item has its dot before the next one's left side, and the
/// last before the first one's. What stands before a dot can vanish, and hides the recursion.
using LeftRecursion = std::vector<Item>;

/// At most `limit` short cycles among the useful rules. If fewer, they hold every step from one nonterminal
/// to another that is in any cycle.
std::vector<LeftRecursion> findLeftRecursion(const Grammar& grammar, std::size_t limit);

}  // namespace gls::ll
