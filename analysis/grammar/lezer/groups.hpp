#pragma once

#include "analysis/grammar/lezer/expansion.hpp"

namespace gls::lezer {

/// Reports each rule with `@isGroup` that does not always stand for at most one node.
void checkGroups(Context& context, const Expansion& expansion);

}  // namespace gls::lezer
