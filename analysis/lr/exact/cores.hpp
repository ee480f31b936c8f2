#pragma once

#include "analysis/base/progress.hpp"
#include "analysis/lr/automaton.hpp"
#include "analysis/lr/inflow.hpp"

/// The constructions that split LR(0) states: IELR(1) and canonical LR(1).
namespace gls::lr::exact {

/// An LR(0) state's number before precedence.
using CoreId = Index<struct CoreTag>;
/// What has a lookahead within a state: each kernel item, then each goto, which stands for the closure items
/// of its nonterminal.
using Place = Index<struct PlaceTag>;

/// An LR(0) state, and how all its lookaheads follow from those of its kernel.
struct Core {
  struct Edge {
    SymbolId symbol;
    CoreId target;
    /// Into `sources`.
    std::uint32_t firstSource = 0;
  };
  /// Denny and Malloy's `always_follows` and `follow_kernel_items`.
  using Goto = Inflow<TokenSet, Place>;
  struct Completion {
    RuleId rule;
    Place place;
  };

  std::vector<Item> kernel;
  /// By symbol, so the gotos come last.
  std::vector<Edge> edges;
  /// For each edge and each kernel item of its target, the place here that hands on its lookahead.
  std::vector<Place> sources;
  std::vector<Goto> gotos;
  /// By rule, without the start rules.
  std::vector<Completion> completions;
  /// Accepting counts as a shift of the end marker.
  TokenSet shifts;

  std::size_t placeCount() const { return kernel.size() + gotos.size(); }
  /// Null for a kernel item.
  const Goto* gotoAt(Place place) const {
    return place.value() < kernel.size() ? nullptr : &gotos[place.value() - kernel.size()];
  }
  /// `edges.size()` if there is none.
  std::size_t edgeOn(SymbolId symbol) const;
  /// The item must be in the state.
  Place placeOf(const Grammar& grammar, Item item) const;

  /// `ofKernelItem(Place)` gives a kernel item's lookahead.
  template <class OfKernelItem>
  void assignLookahead(TokenSet& tokens, Place place, OfKernelItem ofKernelItem) const {
    const Goto* follows = gotoAt(place);
    if (follows == nullptr) {
      tokens = ofKernelItem(place);
      return;
    }
    tokens = follows->always;
    follows->sources.forEach([&](Place item) { tokens.unite(ofKernelItem(item)); });
  }
};

using Cores = IndexVector<CoreId, Core>;

/// `lr0` is an automaton on the LR(0) states, without precedence.
Cores coresOf(const Automaton& lr0, const Progress& progress);

/// That of the start state's kernel items.
TokenSet startLookahead(const Grammar& grammar);

}  // namespace gls::lr::exact
