#pragma once

#include "analysis/rewrite/format/spacing.hpp"

namespace gls::rewrite {

/// Whether rules are written `Name { a | b }`, and not with an arrow.
bool hasBracedRules(const Outline& outline);

/// Indents by the depth of the brackets, and spaces the marks within a line.
void formatBraces(const Outline& outline, Spacing& spacing);

}  // namespace gls::rewrite
