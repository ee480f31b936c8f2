#pragma once

#include <optional>
#include <vector>

#include "analysis/ide/document.hpp"

namespace gls::ide {

/// The alternative that could be reduced in a diagnostic's conflict; of several, the one at the cursor, else
/// the first. None for a diagnostic of another kind.
std::optional<Span> placeOfConflict(const Document& document, const Diagnostic& diagnostic,
                                    Offset cursor = 0);

/// Of the diagnostics of conflicts that `%expect` does not allow, those of new ones first.
std::vector<Span> placesOfConflicts(const Document& document);

}  // namespace gls::ide
