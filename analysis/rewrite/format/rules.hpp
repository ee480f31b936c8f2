#pragma once

#include "analysis/rewrite/format/spacing.hpp"

namespace gls::rewrite {

void formatRules(const Outline& outline, Spacing& spacing);

}  // namespace gls::rewrite
