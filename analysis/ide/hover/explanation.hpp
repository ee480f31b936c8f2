#pragma once

#include <string>

#include "analysis/explain/explanation.hpp"
#include "analysis/ide/hover/layout.hpp"
#include "analysis/run/drawing.hpp"

namespace gls::ide {

/// `ambiguous: this 'E' has two trees`
std::string meaningOf(const Grammar& grammar, const explain::Explanation& explanation);
/// `shift '+'`, or `reduce E → E + E`
std::string actionOf(const Grammar& grammar, const explain::Example& example, SymbolId token);

/// `ambiguous: E + E • + E`
std::string showExampleBriefly(const Grammar& grammar, const explain::Explanation& explanation);

/// A line on what the kind means, then both trees and a sentence. The canvas is that of one tree.
Lines showExplanation(const Grammar& grammar, const explain::Explanation& explanation, run::Canvas canvas);

}  // namespace gls::ide
