#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "analysis/explain/working/chain.hpp"
#include "analysis/lr/automaton.hpp"
#include "analysis/run/tree.hpp"

namespace gls::explain {

/// All but `Unknown` are proven.
enum class Kind : std::uint8_t {
  /// The two examples have one root and the same leaves.
  Ambiguous,
  /// No LR(1) state with this kernel has the conflict. The examples are the contexts that were mixed.
  Merge,
  /// On any one stack, `k` tokens tell all the actions apart. The examples have the same stack.
  Lookahead,
  /// LALR does not have the conflict. There are chains, and no examples.
  Spurious,
  Unknown,
};

/// As JSON and messages spell it: "ambiguous".
std::string_view nameOf(Kind kind);

/// A derivation in which the parser takes one of a conflict's actions.
struct Example {
  /// The action: a complete item is reduced, any other shifts. A start rule's item accepts.
  Item item;
  /// With one dot, and the conflict's token next.
  run::Tree tree;
  /// What leads from the start state to one that expects the tree's root.
  std::vector<SymbolId> prefix{};
  /// A whole sentence of the grammar around the tree, with none for the dot. Empty if there is no short one.
  run::Sentence sentence{};
};

/// Why a weak method reduces a rule on a token that cannot follow it in this state.
struct StrayLookahead {
  RuleId rule;
  /// Into FOLLOW of the rule's left side. Empty if the token is not even there.
  Chain chain;
};

struct Explanation {
  lr::Conflict conflict;
  Kind kind = Kind::Unknown;
  /// Whether a search may still change the kind.
  bool open = false;
  /// For `Unknown`: the actions meet only beyond a shift that precedence took away, so the examples may not
  /// lead to the state.
  bool cutOff = false;
  /// For `Lookahead`.
  std::size_t k = 0;
  /// Two, the first of which reduces. None for `Spurious`, or if even the shortest are past all limits.
  std::vector<Example> examples{};
  /// For `Spurious`.
  std::vector<StrayLookahead> strays{};
};

/// What lies on the parser's stack at the dot, from the root on.
std::vector<SymbolId> stackOf(const run::Tree& tree);

/// Where the symbols lead; none if a transition is missing, or `from` is none.
lr::StateId follow(const lr::Automaton& automaton, lr::StateId from, std::span<const SymbolId> symbols);

/// The state's items that shift the token, or accept on it. Those under way come first: they say more about
/// the place than what the closure added.
std::vector<Item> itemsThatShift(const lr::Automaton& automaton, lr::StateId state, SymbolId token);

}  // namespace gls::explain
