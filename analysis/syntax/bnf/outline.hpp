#pragma once

#include "analysis/syntax/bnf/scanner.hpp"

namespace gls::bnf {

/// Groups the lines into rules and declarations. Titles and half-typed lines become trivia, so that later
/// passes do not see them.
void outline(Source& source, std::span<const Line> lines);

}  // namespace gls::bnf
