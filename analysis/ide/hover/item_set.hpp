#pragma once

#include <functional>

#include "analysis/ide/hover/layout.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::ide {

/// How to show one state.
struct ItemSetView {
  lr::StateId state;
  /// Past these, items are only counted. The last to go are those in focus, then those in a conflict, then
  /// the kernel.
  std::size_t mostLines = 0;
  std::function<bool(Item)> inFocus{};
  /// The one conflict whose sides to name. Without it, all items in a conflict are marked alike.
  const lr::Clash* clash = nullptr;
};

/// The items in a book's order, the complete ones with the tokens on which they are reduced:
///
///     I9   E → E + T •     on $ ) +
///          T → T • * F
Lines showItemSet(const lr::Automaton& automaton, const ItemSetView& view);

/// `reached by: E +`
std::string showWayTo(const lr::Automaton& automaton, lr::StateId state);

/// `3 more states: I4 I6 I7`, with `what` after the count.
std::string showOtherStates(std::span<const lr::StateId> states, std::string_view what);

/// Those of one state.
std::span<const lr::Clash> clashesIn(const lr::Automaton& automaton, lr::StateId state);

}  // namespace gls::ide
