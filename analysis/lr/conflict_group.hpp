#pragma once

#include <functional>

#include "analysis/lr/automaton.hpp"

namespace gls::lr {

/// The conflicts, over all states and tokens, that have the same two sides.
struct ConflictGroup {
  /// The rule that could be reduced.
  RuleId rule;
  /// The other side: the first item that shifts the token, or the complete item of an earlier rule. Where the
  /// parser could accept, it is the start rule's item with the dot after the start symbol.
  Item other;
  bool shift = false;
  TokenSet tokens;
  /// In order.
  std::vector<StateId> states;
  /// Pairs of a state and a token.
  std::size_t count = 0;
};

struct ConflictGroups {
  /// By rule, then other side.
  std::vector<ConflictGroup> groups;
  /// Whether the limit left some out.
  bool cut = false;
};

/// At most `limit` groups, shared evenly among the rules. The work follows the limit, not the conflicts.
/// `wanted`, if given, picks the clashes to group. The group of the `favourite` token is the first to be
/// made.
ConflictGroups groupConflicts(const Automaton& automaton, std::size_t limit,
                              const std::function<bool(const Clash&)>& wanted = {}, SymbolId favourite = {});

}  // namespace gls::lr
