#pragma once

#include <optional>

#include "analysis/syntax/bison/characters.hpp"

namespace gls::bison {

/// A brace, quote or comment that is typed into a line of grammar swallows the rest of it. This finds where
/// that rest begins within `swallowed`, which starts just past the open mark. None if it does not end in
/// grammar.
///
///     a : b { f(x c { g(); } | d
///                ^
std::optional<Offset> findSwallowedGrammar(Source text, Span swallowed);

}  // namespace gls::bison
