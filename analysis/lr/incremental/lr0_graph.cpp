#include "analysis/lr/incremental/lr0_graph.hpp"

#include <fmt/format.h>

#include "analysis/lr/automaton.hpp"
#include "analysis/lr/limits.hpp"

namespace gls::lr::incremental {
namespace {

template <class T>
void eraseUnordered(std::vector<T>& elements, T element) {
  *std::ranges::find(elements, element) = elements.back();
  elements.pop_back();
}

}  // namespace

/// Guides the walk, and makes what it finds missing on its way. So no state out of reach is ever expanded.
class Lr0Graph::Builder {
 public:
  Builder(Lr0Graph& graph, GraphDelta& delta) : graph_(graph), delta_(delta) {}

  Walk::Visit visit(StateSlot state) {
    if (graph_.states_[state].loose) {
      if (!graph_.states_[state].closure.valid()) {
        delta_.born.push_back(state);
        graph_.expand(state);
      }
      graph_.connectOwnEdges(state);
      ++delta_.statesExpanded;
    }
    return graph_.visit(state);
  }

  StateSlot connect(ClosureSlot closure, std::size_t edge) { return graph_.connect(closure, edge); }

  void sort(StateSlot state, std::span<Edge> edges) {
    const StableGrammar& grammar = graph_.grammar_;
    if (grammar.numbered().policy().numbering == Numbering::BySymbol) {
      std::ranges::sort(edges, {}, [&](Edge edge) { return grammar.number(edge.symbol); });
      return;
    }
    symbols_.clear();
    for (const Edge edge : edges) symbols_.push_back(grammar.number(edge.symbol));
    sortAsItemsShow(grammar.numbered(), grammar.numbers(graph_[state].kernel), symbols_);
    std::ranges::transform(symbols_, edges.begin(), [&](SymbolId symbol) {
      return Edge{grammar.slot(symbol), graph_.successor(state, grammar.slot(symbol))};
    });
  }

 private:
  Lr0Graph& graph_;
  GraphDelta& delta_;
  std::vector<SymbolId> symbols_;
};

GraphDelta Lr0Graph::update(const GrammarDelta& delta) {
  GraphDelta result;
  if (!delta.renumbered) return result;
  const std::size_t builtBefore = closures_.builtCount();
  bySoleItem_.resize(grammar_.itemBound());
  // Real grammars have about as many states as half their items.
  if (states_.size() == 0) states_.reserve(grammar_.itemBound());
  for (const Closures::Change& change : closures_.apply(delta)) disconnect(change, result);

  const auto startItems = grammar_.initialItems(grammar_.acceptSymbol());
  kernel_.assign(startItems.begin(), startItems.end());
  std::ranges::sort(kernel_);
  result.died = walk_.order();
  Builder builder(*this, result);
  walk_.run(intern(kernel_), builder);
  result.closuresBuilt = closures_.builtCount() - builtBefore;

  const auto isLive = [this](StateSlot state) { return live(state); };
  std::erase_if(result.died, isLive);
  removeStates(result.died);
  std::erase_if(result.reductionsChanged, std::not_fn(isLive));
  for (GraphDelta::Reroute& reroute : result.reroutes) {
    reroute.after = live(reroute.state) ? successor(reroute.state, reroute.symbol) : reroute.before;
  }
  std::erase_if(result.reroutes, [](const auto& reroute) { return reroute.before == reroute.after; });
  return result;
}

StateSlot Lr0Graph::successor(StateSlot state, SymbolSlot symbol) const {
  const Edge* edge = findEdge(states_[state].ownEdges, symbol);
  if (edge == nullptr) edge = findEdge(closure(state).edges, symbol);
  return edge != nullptr ? edge->target : StateSlot{};
}

void Lr0Graph::addShifts(StateSlot state, bits::Row tokens) const {
  bits::unite(tokens, closure(state).shifts.row());
  for (const Edge edge : states_[state].ownEdges) {
    if (grammar_.isTerminal(edge.symbol)) bits::set(tokens, edge.symbol.value());
  }
}

StateSlot Lr0Graph::intern(std::span<const ItemSlot> kernel) {
  const bool sole = kernel.size() == 1;
  const Hash hash = sole ? 0 : hashOf(kernel);
  StateSlot state = sole ? bySoleItem_[kernel.front()] : byKernel_.find(hash, [&](StateSlot known) {
    return std::ranges::equal(states_[known].kernel, kernel);
  });
  if (state.valid()) return state;

  kernelItemCount_ += kernel.size();
  state = states_.add({.kernel = {kernel.begin(), kernel.end()}});
  if (sole) {
    bySoleItem_[kernel.front()] = state;
  } else {
    byKernel_.insert(hash, state);
  }
  return state;
}

void Lr0Graph::collectSteps(StateSlot state) {
  steps_.clear();
  for (const ItemSlot item : states_[state].kernel) {
    if (grammar_[item].next.valid()) steps_.push_back({grammar_[item].next, item.next()});
  }
  std::ranges::sort(steps_);
}

/// Finds the closure, and the symbols of the own edges. Neither changes as long as the state lives.
void Lr0Graph::expand(StateSlot state) {
  requireRoomForStates(states_.size());
  if (kernelItemCount_ + closures_.stepCount() > kItemLimit) {
    throw LimitExceeded(fmt::format("the item sets hold more than {} items, which is the limit", kItemLimit));
  }
  collectSteps(state);
  steps_.erase(std::ranges::unique(steps_, {}, &Closure::Step::symbol).begin(), steps_.end());
  State& entry = states_[state];
  entry.ownEdges.reserve(steps_.size());
  seeds_.clear();
  for (const Closure::Step step : steps_) {
    entry.ownEdges.push_back({step.symbol, {}});
    if (!grammar_.isTerminal(step.symbol)) seeds_.push_back(step.symbol);
  }
  entry.closure = closures_.intern(seeds_);
  members_.resize(closures_.bound());
  members_[entry.closure].push_back(state);
}

void Lr0Graph::connectOwnEdges(StateSlot state) {
  collectSteps(state);
  auto step = steps_.begin();
  // A span, since interning may move the states, though not their edges.
  for (Edge& edge : std::span(states_[state].ownEdges)) {
    kernel_.clear();
    for (; step != steps_.end() && step->symbol == edge.symbol; ++step) kernel_.push_back(step->item);
    if (edge.target.valid()) continue;
    const auto added = closure(state).stepsOn(edge.symbol);
    for (const Closure::Step each : added) kernel_.push_back(each.item);
    if (!added.empty()) std::ranges::sort(kernel_);
    edge.target = intern(kernel_);
    states_[edge.target].ownSources.push_back(state);
  }
  states_[state].loose = false;
}

StateSlot Lr0Graph::connect(ClosureSlot closure, std::size_t edge) {
  Closure& shared = closures_[closure];
  const SymbolSlot symbol = shared.edges[edge].symbol;
  // Each edge has a step at least, which bounds the search from both sides.
  const auto earliest = shared.steps.begin() + edge;
  auto step = std::ranges::lower_bound(earliest, earliest + (shared.steps.size() - shared.edges.size()),
                                       symbol, {}, &Closure::Step::symbol);
  kernel_.clear();
  for (; step != shared.steps.end() && step->symbol == symbol; ++step) kernel_.push_back(step->item);
  const StateSlot target = shared.edges[edge].target = intern(kernel_);
  states_[target].sharedSources.push_back(closure);
  return target;
}

/// Cuts the transitions whose targets a closure's change may have altered. The walk makes them again.
void Lr0Graph::disconnect(const Closures::Change& change, GraphDelta& delta) {
  for (const Edge shared : change.edges) {
    if (shared.target.valid()) eraseUnordered(states_[shared.target].sharedSources, change.closure);
  }
  for (const StateSlot member : members_[change.closure]) {
    if (change.emptyRulesChanged) delta.reductionsChanged.push_back(member);
    for (const Edge shared : change.edges) {
      Edge* own = findEdge(states_[member].ownEdges, shared.symbol);
      delta.reroutes.push_back({member, shared.symbol, own != nullptr ? own->target : shared.target, {}});
      if (own == nullptr) continue;
      eraseUnordered(states_[std::exchange(own->target, {})].ownSources, member);
      states_[member].loose = true;
    }
  }
}

void Lr0Graph::removeStates(std::span<const StateSlot> dead) {
  if (dead.empty()) return;
  BitSet<StateSlot> bereft(states_.bound());
  BitSet<ClosureSlot> thinned(closures_.bound());
  for (const StateSlot state : dead) {
    const State& entry = states_[state];
    for (const Edge edge : entry.ownEdges) {
      if (live(edge.target)) bereft.insert(edge.target);
    }
    // The closure may live on, in states that all override this edge.
    for (const ClosureSlot source : entry.sharedSources) {
      findEdge(closures_[source].edges, accessingSymbol(state))->target = {};
    }
    thinned.insert(entry.closure);
    kernelItemCount_ -= entry.kernel.size();
    if (entry.kernel.size() == 1) {
      bySoleItem_[entry.kernel.front()] = {};
    } else {
      byKernel_.erase(hashOf(entry.kernel), state);
    }
    states_.remove(state);
  }
  const auto isDead = [this](StateSlot state) { return !live(state); };
  bereft.forEach([&](StateSlot state) { std::erase_if(states_[state].ownSources, isDead); });
  thinned.forEach([&](ClosureSlot shared) {
    std::erase_if(members_[shared], isDead);
    if (!members_[shared].empty()) return;
    for (const Edge edge : closures_[shared].edges) {
      if (edge.target.valid()) eraseUnordered(states_[edge.target].sharedSources, shared);
    }
    closures_.remove(shared);
  });
}

}  // namespace gls::lr::incremental
