#pragma once

#include "analysis/grammar/lezer/expansion.hpp"

namespace gls::lezer {

/// Inlines small rules, then merges equal ones. Both change the verdict, so both are done as the generator
/// does them, with its two slips:
///
/// - A rule that is inlined into one which is inlined in the same pass is lost.
/// - After an inlined rule that is not one symbol long, marks can land in the wrong gap.
///
/// Throws `LimitReached`.
void simplify(Context& context, std::vector<Production>& productions);

}  // namespace gls::lezer
