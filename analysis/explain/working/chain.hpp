#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/grammar/first_follow.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::explain {

/// One use of a rule in showing why a token is in a set. It is about the symbol after its item's dot.
struct Link {
  enum class Kind : std::uint8_t {
    /// All before the symbol can vanish, so the left side can start with the token.
    Starts,
    /// The token, or a `neighbour` that can start with it, stands behind the symbol.
    Precedes,
    /// All behind the symbol can vanish, so what follows the left side follows the symbol.
    Ends,
    /// The symbol ends a start rule, so the end marker follows it.
    EndsInput,
  };
  Kind kind = Kind::Starts;
  Item item;
  SymbolId neighbour{};
  /// The one that has the item, in a chain for a lookahead; else none.
  lr::StateId state{};
  bool operator==(const Link&) const = default;
};

/// In the order of a proof, from the rule that has the token to the set that was asked about. For `)` in
/// FOLLOW(T):
///
///     F → ( • E )    Precedes
///     E → • T        Ends
using Chain = std::vector<Link>;

/// Finds short chains. A chain is empty if the token is not in the set.
class ChainFinder {
 public:
  /// Both must outlive it.
  ChainFinder(const Grammar& grammar, const FirstFollow& sets);

  /// For a nonterminal.
  Chain inFirst(SymbolId symbol, SymbolId token) const;
  Chain inFollow(SymbolId symbol, SymbolId token) const;
  /// Why the predictive table has the rule under the token: its right side can start with the token, and the
  /// last link is `Starts`; or else it can vanish, and the token follows its left side.
  Chain predicts(RuleId rule, SymbolId token) const;

  static constexpr std::size_t kLookaheadBudget = 20'000'000;
  /// For an item of the state. Under SLR it is the chain into FOLLOW. It is empty too under LR(0), where the
  /// token came only over a shift that precedence took away, and past the budget of items looked at.
  Chain inLookahead(const lr::Automaton& automaton, lr::StateId state, Item item, SymbolId token,
                    std::size_t budget = kLookaheadBudget) const;

 private:
  class Trail;
  class Search;

  /// The first symbol from the dot on that brings the token, all before it vanishing; none if there is none.
  std::optional<Item> bringerOf(Item from, SymbolId token) const;
  bool vanishes(Item from) const;
  /// The chain that ends in the use, if the token comes to follow it within its own rule.
  Chain sourceAt(Item use, SymbolId token, lr::StateId state) const;

  const Grammar* grammar_;
  const FirstFollow* sets_;
  /// The items with the dot before the symbol.
  IndexVector<SymbolId, std::vector<Item>> uses_;
};

}  // namespace gls::explain
