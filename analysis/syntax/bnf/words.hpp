#pragma once

#include "analysis/syntax/bnf/conventions.hpp"

namespace gls::bnf {

/// Whether the lexeme at `at` of a rule's body is a whole alternative.
bool standsAlone(std::span<const Lexeme> body, std::size_t at);
/// `ε` and its look-alikes, wherever they stand.
bool isEmptySign(std::string_view name);
/// `epsilon` and the like, which mean the empty word only as a whole alternative.
bool isEmptyWord(std::string_view name);

/// Makes each lexeme of the rules one symbol: splits `aSb` and `Expr-Term`, and joins ISO's `signed number`.
void findSymbols(Source& source, const Conventions& conventions);

}  // namespace gls::bnf
