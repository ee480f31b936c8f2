#pragma once

#include <string>

#include "analysis/explain/explanation.hpp"
#include "analysis/ide/hover/layout.hpp"
#include "analysis/run/drawing.hpp"

namespace gls::ide {

/// `ambiguous: E + E • + E`
std::string showExampleBriefly(const Grammar& grammar, const explain::Explanation& explanation);

/// A line on what the kind means, then both trees and a sentence. The canvas is that of one tree.
Lines showExplanation(const Grammar& grammar, const explain::Explanation& explanation, run::Canvas canvas);

}  // namespace gls::ide
