#include "analysis/lr/incremental/lalr.hpp"

namespace gls::lr::incremental {

std::vector<StateSlot> Lalr::update(const GrammarDelta& grammarDelta, const GraphDelta& graphDelta) {
  entries_.resize(graph_.stateBound());
  if (owners_.empty()) return {};

  std::vector<NodeSlot> dead;
  for (const StateSlot state : graphDelta.died) {
    for (const Entry entry : std::exchange(entries_[state], {})) {
      dead.push_back(entry.node);
      owners_[entry.node].asked = false;
    }
  }
  flow_.remove(dead);
  for (const GraphDelta::Reroute& reroute : graphDelta.reroutes) follow(reroute);
  for (const StateSlot state : graphDelta.born) {
    graph_.forEachEdge(state, SymbolSlot(0), [&](Edge edge) { addPredecessor(edge.target, state); });
  }
  if (!grammarDelta.nullabilityChanged.empty()) followNullability(grammarDelta.nullabilityChanged);

  std::vector<StateSlot> affected;
  for (const NodeSlot node : flow_.takeForgotten()) {
    if (owners_[node].asked) affected.push_back(owners_[node].state);
  }
  return affected;
}

bits::ConstRow Lalr::lookahead(StateSlot state, ItemSlot item) {
  const NodeSlot node = nodeOf(state, {grammar_[item].dot, grammar_[item].lhs});
  owners_[node].asked = true;
  return flow_.solve(node);
}

void Lalr::listInputs(NodeSlot node, std::vector<NodeSlot>& inputs) {
  const StateSlot state = owners_[node].state;
  const Key key = owners_[node].key;
  if (!key.lhs.valid()) {
    graph_.forEachEdge(state, firstNonterminal(), [&](Edge edge) {
      if (grammar_.nullable(edge.symbol)) inputs.push_back(nodeOf(edge.target, {}));
    });
  } else if (key.dot > 0) {
    graph_.forEachPredecessor(
        state, [&](StateSlot predecessor) { inputs.push_back(nodeOf(predecessor, {key.dot - 1, key.lhs})); });
  } else if (const StateSlot target = graph_.successor(state, key.lhs); target.valid()) {
    inputs.push_back(nodeOf(target, {}));
    for (const ItemSlot item : graph_[target].kernel) {
      if (!grammar_.restIsNullable(item)) continue;
      const NodeSlot input = nodeOf(state, {grammar_[item].dot - 1, grammar_[item].lhs});
      if (input != inputs.back()) inputs.push_back(input);
    }
  }
}

void Lalr::addOwnPart(NodeSlot node, bits::Row set) const {
  const Owner& owner = owners_[node];
  if (!owner.key.lhs.valid()) {
    graph_.addShifts(owner.state, set);
  } else if (owner.key.lhs == grammar_.acceptSymbol() && !grammar_.numbered().policy().shiftsEndMarker) {
    bits::set(set, grammar_.slot(kEndMarker).value());
  }
}

std::vector<Lalr::Entry>::iterator Lalr::placeOf(StateSlot state, Key key) {
  return std::ranges::lower_bound(entries_[state], key.rank(), {},
                                  [](Entry entry) { return entry.key.rank(); });
}

NodeSlot Lalr::nodeOf(StateSlot state, Key key) {
  const auto place = placeOf(state, key);
  if (place != entries_[state].end() && place->key.rank() == key.rank()) return place->node;
  const NodeSlot node = flow_.add();
  entries_[state].insert(place, {key, node});
  if (node.value() == owners_.size()) owners_.emplace_back();
  owners_[node] = {state, key};
  return node;
}

void Lalr::rewire(StateSlot state, Key key) {
  const auto place = placeOf(state, key);
  if (place != entries_[state].end() && place->key.rank() == key.rank()) flow_.rewire(place->node);
}

void Lalr::addPredecessor(StateSlot state, StateSlot predecessor) {
  const std::vector<Entry>& entries = entries_[state];
  if (entries.empty() || entries.back().key.dot == 0) return;
  // A copy, since a state can be its own predecessor.
  for (const Entry entry : std::vector(placeOf(state, {1, SymbolSlot(0)}), entries_[state].end())) {
    if (flow_.wired(entry.node))
      flow_.addInput(entry.node, nodeOf(predecessor, {entry.key.dot - 1, entry.key.lhs}));
  }
}

void Lalr::follow(const GraphDelta::Reroute& reroute) {
  if (reroute.before.valid()) {
    for (const Entry entry : entries_[reroute.before]) {
      if (entry.key.dot > 0) flow_.rewire(entry.node);
    }
  }
  if (reroute.after.valid()) addPredecessor(reroute.after, reroute.state);
  if (grammar_.isTerminal(reroute.symbol)) {
    if (reroute.before.valid() != reroute.after.valid()) rewire(reroute.state, {});
    return;
  }
  rewire(reroute.state, {0, reroute.symbol});
  // The symbol may also have just ceased to be nullable.
  rewire(reroute.state, {});
}

void Lalr::followNullability(std::span<const SymbolSlot> changed) {
  SlotSet symbols(grammar_.symbolBound());
  for (const SymbolSlot symbol : changed) symbols.insert(symbol);
  // Whether the rest after the dot vanishes can only have changed if all of it but these symbols does.
  const auto restChanged = [&](ItemSlot item) {
    bool any = false;
    for (; grammar_[item].next.valid(); item = item.next()) {
      const bool isChanged = symbols.contains(grammar_[item].next);
      if (!isChanged && !grammar_.nullable(grammar_[item].next)) return false;
      any = any || isChanged;
    }
    return any;
  };
  for (const StateSlot state : graph_.walk().order()) {
    graph_.forEachEdge(state, firstNonterminal(), [&](Edge edge) {
      if (symbols.contains(edge.symbol)) rewire(state, {});
    });
    if (!std::ranges::any_of(graph_[state].kernel, restChanged)) continue;
    graph_.forEachPredecessor(
        state, [&](StateSlot predecessor) { rewire(predecessor, {0, graph_.accessingSymbol(state)}); });
  }
}

}  // namespace gls::lr::incremental
