#pragma once

#include "analysis/lr/incremental/walk.hpp"

namespace gls::lr::incremental {

struct State {
  /// None until the state is expanded.
  ClosureSlot closure;
  /// Whether some of its own edges lack their targets.
  bool loose = true;
  /// On the symbols after the kernel's dots, sorted. They override the closure's.
  std::vector<Edge> ownEdges;
  /// Sorted by slot. Empty once the state is removed.
  std::vector<ItemSlot> kernel;
  /// The states whose own edges lead here.
  std::vector<StateSlot> ownSources;
  /// The closures whose edges lead here.
  std::vector<ClosureSlot> sharedSources;
};

/// How the states differ from those of the version before.
struct GraphDelta {
  /// A transition that was added, dropped, or led elsewhere, of a state that stayed.
  struct Reroute {
    StateSlot state;
    SymbolSlot symbol;
    StateSlot before;
    StateSlot after;
  };

  std::vector<StateSlot> born;
  /// Their slots are not in use again before the next update.
  std::vector<StateSlot> died;
  std::vector<Reroute> reroutes;
  /// States that stayed, whose closure has other empty rules now.
  std::vector<StateSlot> reductionsChanged;
  std::size_t statesExpanded = 0;
  std::size_t closuresBuilt = 0;
};

/// The LR(0) states, interned by kernel, and their transitions in both directions.
class Lr0Graph {
 public:
  explicit Lr0Graph(const StableGrammar& grammar) : grammar_(grammar), closures_(grammar) {}

  /// Expands the states that are new or whose steps changed, and drops those that fell out of reach.
  GraphDelta update(const GrammarDelta& delta);

  /// Over the live states, in the order of their numbers before precedence.
  const Walk& walk() const { return walk_; }
  std::size_t stateBound() const { return states_.bound(); }
  bool live(StateSlot state) const { return walk_.reached(state); }
  const State& operator[](StateSlot state) const { return states_[state]; }
  const Closure& closure(StateSlot state) const { return closures_[states_[state].closure]; }
  /// The symbol on which the state is entered. Not for the start state.
  SymbolSlot accessingSymbol(StateSlot state) const {
    return grammar_[ItemSlot(states_[state].kernel.front().value() - 1)].next;
  }

  /// None if there is no such transition.
  StateSlot successor(StateSlot state, SymbolSlot symbol) const;
  /// Adds the terminals on which the state has transitions.
  void addShifts(StateSlot state, bits::Row tokens) const;
  Walk::Visit visit(StateSlot state) const {
    return {states_[state].closure, states_[state].ownEdges, closure(state).edges};
  }

  /// The transitions on the symbols from `lowest` on, in no order.
  template <class Visit>
  void forEachEdge(StateSlot state, SymbolSlot lowest, Visit visit) const {
    const std::vector<Edge>& own = states_[state].ownEdges;
    const std::vector<Edge>& shared = closure(state).edges;
    auto mine = std::ranges::lower_bound(own, lowest, {}, &Edge::symbol);
    std::for_each(mine, own.end(), visit);
    for (auto edge = std::ranges::lower_bound(shared, lowest, {}, &Edge::symbol); edge != shared.end();
         ++edge) {
      while (mine != own.end() && mine->symbol < edge->symbol) ++mine;
      if (mine == own.end() || mine->symbol != edge->symbol) visit(*edge);
    }
  }

  template <class Visit>
  void forEachPredecessor(StateSlot state, Visit visit) const {
    for (const StateSlot source : states_[state].ownSources) visit(source);
    for (const ClosureSlot shared : states_[state].sharedSources) {
      const SymbolSlot symbol = accessingSymbol(state);
      for (const StateSlot member : members_[shared]) {
        if (findEdge(states_[member].ownEdges, symbol) == nullptr) visit(member);
      }
    }
  }

 private:
  class Builder;

  StateSlot intern(std::span<const ItemSlot> kernel);
  void expand(StateSlot state);
  void connectOwnEdges(StateSlot state);
  void collectSteps(StateSlot state);
  StateSlot connect(ClosureSlot closure, std::size_t edge);
  void disconnect(const Closures::Change& change, GraphDelta& delta);
  void removeStates(std::span<const StateSlot> dead);

  const StableGrammar& grammar_;
  Closures closures_;
  IndexVector<ClosureSlot, std::vector<StateSlot>> members_;
  Pool<StateSlot, State> states_;
  HashIndex<StateSlot> byKernel_;
  /// Most kernels have one item. Those are found here, without a hash.
  IndexVector<ItemSlot, StateSlot> bySoleItem_;
  std::size_t kernelItemCount_ = 0;
  Walk walk_;

  // Scratch.
  std::vector<Closure::Step> steps_;
  std::vector<SymbolSlot> seeds_;
  std::vector<ItemSlot> kernel_;
};

}  // namespace gls::lr::incremental
