#pragma once

#include <optional>

#include "analysis/ide/annotation/hints.hpp"
#include "analysis/ide/completion/completion.hpp"

namespace gls::ide {

/// Within a block of equations: after `N1.` the attributes of `N`, and otherwise the rule's symbols and the
/// keywords. None elsewhere.
std::optional<Completions> completionsInEquations(const Source& source, Offset offset);

/// The values at the root, after the sentence of each `%accept` line.
std::vector<Hint> valueHints(const Document& document, Span within);

}  // namespace gls::ide
