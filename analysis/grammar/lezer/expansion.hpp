#pragma once

#include "analysis/grammar/lezer/terminals.hpp"

namespace gls::lezer {

/// The rules that the generator reaches, without choices, options or templates.
struct Expansion {
  /// In the generator's order, which decides what it inlines. Those of one head stand together.
  std::vector<Production> productions;
  /// In the order of the text.
  std::vector<TermId> tops;
  /// The nonterminal of what each set skips. The first set skips nothing, and has none.
  IndexVector<SkipId, TermId> skips;
  /// The rules with `@isGroup`.
  std::vector<TermId> groups;
};

/// Throws `LimitReached`.
Expansion expand(Context& context, Terminals& terminals);

/// Throws `LimitReached` if the rule at `culprit` cannot have that many.
void requireRoomForProductions(std::size_t count, Span culprit);

}  // namespace gls::lezer
