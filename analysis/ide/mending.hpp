#pragma once

#include <string>
#include <vector>

#include "analysis/ide/document.hpp"
#include "analysis/rewrite/transform.hpp"

namespace gls::ide {

/// The most diagnostics whose fixes one call of `mend` tries.
inline constexpr std::size_t kMostMendingSteps = 300;

struct MendOptions {
  /// Declare the conflicts that are left with `%expect`.
  bool expectsRest = false;
};

struct Mended {
  /// From the old text to the new.
  std::vector<TextEdit> edits;
  /// The titles of the fixes, in the order in which they were applied.
  std::vector<rewrite::Note> applied;
  /// What could not be mended, and why.
  std::vector<rewrite::Note> left;
};

/// Edits the document by one fix after another, until none is left that is safe: one that takes no guess at
/// what the author meant and loses no sentence. The notes' places are in the new text.
Mended mend(Document& document, MendOptions options = {}, const Progress& progress = {});

}  // namespace gls::ide
