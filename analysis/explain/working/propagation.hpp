#pragma once

#include <vector>

#include "analysis/grammar/first_follow.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::explain {

using KernelItemId = Index<struct KernelItemTag>;

/// LALR lookaheads the way that Aho, Sethi and Ullman work them out by hand: some arise spontaneously, and
/// are then propagated from kernel item to kernel item, pass by pass. A pass sees only what the one before it
/// left.
struct Propagation {
  struct Gain {
    /// From 1.
    std::size_t pass = 0;
    TokenSet tokens;
  };
  struct KernelItem {
    lr::StateId state;
    Item item;
    TokenSet spontaneous;
    /// Those that it propagates to, in order.
    std::vector<KernelItemId> targets{};
    std::vector<Gain> gains{};

    TokenSet after(std::size_t pass) const;
  };

  /// By state, then as in its kernel.
  IndexVector<KernelItemId, KernelItem> items;
  /// Those that added a token.
  std::size_t passes = 0;
};

inline constexpr std::size_t kPropagationLimit = 20'000'000;

/// The automaton has the LR(0) states, without precedence. Throws `lr::LimitExceeded` past
/// `kPropagationLimit` entries.
Propagation propagate(const lr::Automaton& automaton, const FirstFollow& sets);

}  // namespace gls::explain
