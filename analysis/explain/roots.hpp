#pragma once

#include <functional>
#include <vector>

#include "analysis/lr/conflict_group.hpp"

namespace gls::explain {

/// Up to so many pairs of sides are clearer one by one.
inline constexpr std::size_t kMostLooseSides = 4;

/// Conflicts that have one cause, and are too many to list.
struct Root {
  enum class Kind : std::uint8_t {
    /// The operators of `operand` lack precedence.
    Operators,
    /// One alternative can end before many tokens that could also be shifted.
    Alternative,
    /// Many alternatives of the same two nonterminals can end alike.
    Nonterminals,
  };
  Kind kind = Kind::Alternative;
  SymbolId operand{};
  /// Their positions among the verdict's.
  std::vector<std::size_t> clashes{};
  /// Those that could be reduced, in order.
  std::vector<RuleId> rules{};
  /// Its tokens, states and count are those of all the conflicts, and its sides those of `sample`.
  lr::ConflictGroup all{};
  /// One conflict, of the rule that is most to blame.
  lr::ConflictGroup sample{};
};

/// Whether the rule has what it takes to settle a conflict, by a token or by a mark.
bool hasPrecedence(const Grammar& grammar, RuleId rule);

/// The largest `limit` of them, among the `wanted` clashes.
std::vector<Root> rootsOf(const lr::Automaton& automaton, std::size_t limit,
                          const std::function<bool(const lr::Clash&)>& wanted);

}  // namespace gls::explain
