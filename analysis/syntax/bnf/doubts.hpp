#pragma once

#include "analysis/syntax/bnf/conventions.hpp"

namespace gls::bnf {

/// Says how single signs were read that may have been meant otherwise: `#`, `...`, `-` and `" text "`.
/// One diagnostic for each kind.
void reportDoubtfulSigns(Source& source, const Conventions& conventions);

}  // namespace gls::bnf
