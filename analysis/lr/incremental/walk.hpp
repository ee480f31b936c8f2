#pragma once

#include "analysis/lr/incremental/closures.hpp"

namespace gls::lr::incremental {

/// A breadth-first walk over the states, which finds the live ones and numbers them as a generator does.
///
/// The edges of a closure are looked at once, not once for each state that shares it.
class Walk {
 public:
  struct Visit {
    ClosureSlot closure;
    std::span<const Edge> ownEdges;
    std::span<const Edge> sharedEdges;
    /// Terminals whose edges are not followed, if any.
    const SlotSet* cut = nullptr;
  };

  /// The `guide` has:
  /// - `Visit visit(StateSlot)`
  /// - `StateSlot connect(ClosureSlot, std::size_t edge)`, for a shared edge that has no target yet
  /// - `void sort(StateSlot, std::span<Edge>)`, for the edges by which a state leads to new ones
  template <class Guide>
  void run(StateSlot start, Guide& guide) {
    order_.assign(1, start);
    std::ranges::fill(parents_, StateSlot{});
    waiting_.clear();
    backlogs_.clear();
    discover(start, start);
    for (std::size_t at = 0; at < order_.size(); ++at) {
      const StateSlot state = order_[at];
      found_.clear();
      leave(state, guide.visit(state), guide);
      if (found_.size() > 1) guide.sort(state, found_);
      for (const Edge edge : found_) order_.push_back(edge.target);
    }
  }

  const std::vector<StateSlot>& order() const { return order_; }
  bool reached(StateSlot state) const { return state.value() < parents_.size() && parents_[state].valid(); }
  /// The state from which it was first reached. The start is its own.
  StateSlot parent(StateSlot state) const { return parents_[state]; }

 private:
  /// The part of `waiting_` with the shared edges of one closure that no state has followed yet.
  struct Backlog {
    bool opened = false;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
  };

  void discover(StateSlot state, StateSlot parent) {
    if (state.value() >= parents_.size()) parents_.resize(2 * std::size_t{state.value()} + 1);
    parents_[state] = parent;
  }

  template <class Guide>
  void leave(StateSlot state, const Visit& visit, Guide& guide) {
    const auto isCut = [&](SymbolSlot symbol) { return visit.cut != nullptr && visit.cut->contains(symbol); };
    for (const Edge edge : visit.ownEdges) {
      if (reached(edge.target) || isCut(edge.symbol)) continue;
      discover(edge.target, state);
      found_.push_back(edge);
    }
    if (visit.sharedEdges.empty()) return;

    // Returns whether the edge is dealt with, for this state and all others.
    const auto follow = [&](std::uint32_t at) {
      Edge edge = visit.sharedEdges[at];
      if (reached(edge.target)) return true;
      if (isCut(edge.symbol) || findEdge(visit.ownEdges, edge.symbol) != nullptr) return false;
      if (!edge.target.valid()) edge.target = guide.connect(visit.closure, at);
      if (!reached(edge.target)) {
        discover(edge.target, state);
        found_.push_back(edge);
      }
      return true;
    };
    if (visit.closure.value() >= backlogs_.size()) backlogs_.resize(visit.closure.value() + 1);
    Backlog& backlog = backlogs_[visit.closure];
    if (std::exchange(backlog.opened, true)) {
      const auto first = waiting_.begin();
      backlog.end = std::remove_if(first + backlog.begin, first + backlog.end, follow) - first;
      return;
    }
    backlog.begin = waiting_.size();
    for (std::uint32_t at = 0; at < visit.sharedEdges.size(); ++at) {
      // Most targets are reached by now, and are not worth a call.
      if (!reached(visit.sharedEdges[at].target) && !follow(at)) waiting_.push_back(at);
    }
    backlog.end = waiting_.size();
  }

  std::vector<StateSlot> order_;
  IndexVector<StateSlot, StateSlot> parents_;
  IndexVector<ClosureSlot, Backlog> backlogs_;
  std::vector<std::uint32_t> waiting_;
  std::vector<Edge> found_;
};

}  // namespace gls::lr::incremental
