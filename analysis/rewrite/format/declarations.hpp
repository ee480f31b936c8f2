#pragma once

#include "analysis/rewrite/format/spacing.hpp"

namespace gls::rewrite {

/// One space between the words of a declaration, unless it is part of a table.
void formatDeclarations(const Outline& outline, Spacing& spacing);

}  // namespace gls::rewrite
