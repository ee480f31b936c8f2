#pragma once

#include "analysis/rewrite/format/spacing.hpp"

namespace gls::rewrite {

/// Indents by the depth of the brackets, and spaces the marks within a line.
void formatBraces(const Outline& outline, Spacing& spacing);

}  // namespace gls::rewrite
