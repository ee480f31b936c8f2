#pragma once

#include "analysis/syntax/bnf/match.hpp"

/// Where a block of equations begins and ends, and the pieces that it is made of. As in `match`, each
/// function gives the end of what it finds, or the place that it was given.
namespace gls::bnf::block {

/// Spaces, line breaks and comments.
Offset trivia(std::string_view text, Offset at);
/// `N1`, `<expr>1`, `E'`, `'+'`
Offset occurrence(std::string_view text, Offset at);
/// The digits that follow a prime or an angle name which ends at `at`.
Offset subscript(std::string_view text, Offset at);
/// `.`, `↑` or `↓`
Offset selector(std::string_view text, Offset at);
/// Letters and digits, without the dashes that a symbol's name may have.
Offset name(std::string_view text, Offset at);
/// `=`, `←`, `:=` or `<-`
Offset assignment(std::string_view text, Offset at);

/// Whether the brace at `at` opens a block, and is no terminal or EBNF operator. In a file that is known to
/// be `attributed`, a half-typed block counts too.
bool opens(std::string_view text, Offset at, bool attributed);

struct Extent {
  Offset end = 0;
  bool closed = false;
};

/// A block that is not closed ends before the next alternative, rule or declaration.
Extent extent(std::string_view text, Offset at, match::ArrowFamily arrow);

}  // namespace gls::bnf::block
