#pragma once

#include "analysis/grammar/grammar.hpp"

namespace gls::ide {

/// What is wrong with the equations of an attribute grammar; nothing for any other.
void reportAttributes(const Grammar& grammar, std::string_view text, std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
