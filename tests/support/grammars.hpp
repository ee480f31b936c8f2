#pragma once

#include <memory>
#include <string_view>

#include "analysis/grammar/grammar.hpp"

namespace gls::test {

/// In the dialect that the text shows. Throws if it has no rule.
std::shared_ptr<const Grammar> readGrammar(std::string_view text);

/// Throws if there is none.
SymbolId symbolNamed(const Grammar& grammar, std::string_view name);

}  // namespace gls::test
