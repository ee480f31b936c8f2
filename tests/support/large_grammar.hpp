#pragma once

#include <cstddef>
#include <string>

namespace gls::test {

/// A Bison grammar without conflicts, shaped like one for SQL: 500 keywords of which most can be names, an
/// expression with operators, and many statements. With `scale` 1 it has about 3,400 rules; a larger scale
/// has that many times the statements, over the same tokens.
std::string largeGrammar(std::size_t scale = 1);

}  // namespace gls::test
