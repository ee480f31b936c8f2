#pragma once

#include <vector>

#include "analysis/ll/table.hpp"

// What keeps a grammar from being LL(1). Each reports at most `limit` diagnostics.
namespace gls::ide {

void reportLeftRecursion(const Grammar& grammar, std::size_t limit, std::vector<Diagnostic>& diagnostics);

/// One more diagnostic counts the conflicts if some are left out.
void reportLl1Conflicts(const ll::Table& table, const FirstFollow& sets, std::size_t limit,
                        std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
