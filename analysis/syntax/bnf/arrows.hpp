#pragma once

#include "analysis/syntax/bnf/match.hpp"

namespace gls::bnf {

/// Whether a head with `:` or `=` reads like `Terminals: a b` or `N = {S, A}`.
bool looksLikePreamble(std::string_view text, const match::Head& head);

/// That of the first rule, which is not always the first line with an arrow: titles have colons too.
match::ArrowFamily findArrow(std::string_view text);

/// Past the `P = {` or `G = (V, T, {` with which the line at `at` opens a set of rules, else `at`.
Offset pastOpeningOfSet(std::string_view text, Offset at);

}  // namespace gls::bnf
