#pragma once

#include <string_view>

#include "analysis/explain/roots.hpp"

namespace gls::ide {

/// Makes the diagnostic of a root's sample speak for all of its conflicts. `text` is the document's.
void widenToRoot(const Grammar& grammar, std::string_view text, const explain::Root& root,
                 Diagnostic& diagnostic);

}  // namespace gls::ide
