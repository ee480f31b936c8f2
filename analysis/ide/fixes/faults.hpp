#pragma once

#include <optional>
#include <vector>

#include "analysis/ide/document.hpp"

namespace gls::ide {

inline bool isConflict(const Diagnostic& diagnostic) {
  return diagnostic.code == code::kShiftReduce || diagnostic.code == code::kReduceReduce;
}

/// What the fixes of a diagnostic are about, if they take an automaton to try. For conflicts it is the
/// alternative that could be reduced, with no message: of several, the one at the cursor, else the first. For
/// tokens that overlap it is the diagnostic itself.
std::optional<Diagnostic> faultOf(const Document& document, const Diagnostic& diagnostic, Offset cursor = 0);

/// Each once, those of new conflicts first, and none for conflicts that `%expect` allows.
std::vector<Diagnostic> faultsOfParser(const Document& document);

}  // namespace gls::ide
