#pragma once

#include "analysis/explain/working/chain.hpp"
#include "analysis/ide/hover/layout.hpp"

namespace gls::ide {

/// What the link shows: `'T' ends 'E', so ')' can follow 'T'`.
std::string reasonOf(const Grammar& grammar, const explain::Link& link, SymbolId token);

/// A line for each link: its rule, or its state and item, and its reason.
Lines showChain(const Grammar& grammar, const explain::Chain& chain, SymbolId token);

/// The items alone, on one line. Those in the middle give way to `…` where it is wider than `width`.
std::string showChainBriefly(const Grammar& grammar, const explain::Chain& chain, std::size_t width);

}  // namespace gls::ide
