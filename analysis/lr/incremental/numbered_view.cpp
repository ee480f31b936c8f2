#include "analysis/lr/incremental/numbered_view.hpp"

namespace gls::lr::incremental {

/// Leads a walk around the shifts that precedence took away.
class NumberedView::Guide {
 public:
  explicit Guide(const NumberedView& view) : view_(view) {}

  Walk::Visit visit(StateSlot state) const {
    Walk::Visit visit = view_.graph_.visit(state);
    if (const auto* outcome = view_.table_.outcome(state)) visit.cut = &outcome->cut;
    return visit;
  }
  /// The graph's own walk has connected every edge that some state uses.
  static StateSlot connect(ClosureSlot /*closure*/, std::size_t /*edge*/) {
    throw std::logic_error("loose edge");
  }
  /// Any order would do for reach, but the paths must not depend on slots, and so on earlier versions.
  void sort(StateSlot /*state*/, std::span<Edge> edges) const {
    std::ranges::sort(edges, {}, [this](Edge edge) { return view_.grammar_.number(edge.symbol); });
  }

 private:
  const NumberedView& view_;
};

void NumberedView::update(Algorithm algorithm) {
  algorithm_ = algorithm;
  numberStates();
  gatherVerdict();
}

bool NumberedView::isCut(StateSlot state, SymbolSlot symbol) const {
  const ActionTable::Outcome* outcome = table_.outcome(state);
  return outcome != nullptr && outcome->cut.contains(symbol);
}

void NumberedView::numberStates() {
  walk_ = &graph_.walk();
  const std::span<const StateSlot> order = walk_->order();
  const auto reachedByCutEdge = [this](StateSlot state) {
    const StateSlot parent = walk_->parent(state);
    return table_.outcome(parent) != nullptr && isCut(parent, graph_.accessingSymbol(state));
  };
  if (std::ranges::any_of(order.subspan(1), reachedByCutEdge)) {
    Guide guide(*this);
    walkAroundCuts_.run(order.front(), guide);
    walk_ = &walkAroundCuts_;
  }
  const bool keepsAll = grammar().policy().keepsUnreachableStates;
  slots_.clear();
  numbers_.resize(graph_.stateBound());
  for (const StateSlot state : order)
    numbers_[state] = keepsAll || walk_->reached(state) ? slots_.add(state) : StateId{};
}

void NumberedView::gatherVerdict() {
  verdict_ = {};
  bool someRuleLoses = stateCount() < graph_.walk().order().size();
  for (const StateId state : states()) {
    const ActionTable::Outcome* outcome = table_.outcome(slots_[state]);
    if (outcome == nullptr) continue;
    verdict_.shiftReduce += outcome->collisions.shiftReduce;
    verdict_.reduceReduce += outcome->collisions.reduceReduce;
    someRuleLoses = someRuleLoses || outcome->collisions.someRuleLoses;
    for (const auto& [rule, rival, tokens] : outcome->collisions.pairs) {
      verdict_.clashes.push_back({state, grammar_.number(rule),
                                  rival.valid() ? grammar_.number(rival) : RuleId{},
                                  grammar_.numbers(tokens.row())});
    }
  }
  if (someRuleLoses) verdict_.neverReduced = findNeverReduced();
}

std::vector<RuleId> NumberedView::findNeverReduced() const {
  BitSet<RuleId> reduced(grammar().rules().size());
  for (const StateSlot state : slots_) {
    if (const ActionTable::Outcome* outcome = table_.outcome(state)) {
      for (const RuleSlot rule : outcome->collisions.survivors) reduced.insert(grammar_.number(rule));
    } else {
      table_.forEachReduction(state,
                              [&](ItemSlot item) { reduced.insert(grammar_.number(grammar_[item].rule)); });
    }
  }
  return usefulRulesBut(grammar(), reduced);
}

std::vector<Item> NumberedView::kernel(StateId state) const {
  return grammar_.numbers(graph_[slots_[state]].kernel);
}

std::vector<Transition> NumberedView::transitions(StateId state) const {
  std::vector<Transition> result;
  graph_.forEachEdge(slots_[state], SymbolSlot(0), [&](Edge edge) {
    if (!isCut(slots_[state], edge.symbol))
      result.push_back({grammar_.number(edge.symbol), numbers_[edge.target]});
  });
  // Slots start out in the order of the numbers, and mostly stay so.
  if (!std::ranges::is_sorted(result, {}, &Transition::symbol))
    std::ranges::sort(result, {}, &Transition::symbol);
  return result;
}

StateId NumberedView::successor(StateId state, SymbolId symbol) const {
  const StateSlot target = graph_.successor(slots_[state], grammar_.slot(symbol));
  return target.valid() && !isCut(slots_[state], grammar_.slot(symbol)) ? numbers_[target] : StateId{};
}

Actions NumberedView::actions(StateId state) const {
  const ActionTable::Row row = table_.row(slots_[state]);
  Actions result{.shifts = grammar_.numbers(row.shifts.row())};
  for (const auto& [rule, lookahead] : row.reductions) {
    result.reductions.push_back({grammar_.number(rule), grammar_.numbers(lookahead.row())});
  }
  for (const auto& [rule, token, winner] : row.settlements) {
    result.settlements.push_back({grammar_.number(rule), grammar_.number(token), winner});
  }
  std::ranges::sort(result.settlements, {}, [](Settlement each) { return std::pair(each.rule, each.token); });
  return result;
}

std::vector<Settlement> NumberedView::settlements() const {
  std::vector<Settlement> all;
  for (const StateSlot state : slots_) {
    const ActionTable::Outcome* outcome = table_.outcome(state);
    if (outcome == nullptr) continue;
    for (const auto& [rule, token, winner] : outcome->settlements)
      all.push_back({grammar_.number(rule), grammar_.number(token), winner});
  }
  return all;
}

TokenSet NumberedView::lookahead(StateId state, Item item) const {
  return grammar_.numbers(lookaheads_.of(slots_[state], grammar_.slot(item)));
}

std::vector<StateId> NumberedView::statesWith(Item item) const {
  if (item.rule.value() >= grammar().rules().size()) return {};
  const ItemSlot slot = grammar_.slot(item);
  const bool inKernel = item.dot > 0 || grammar().isStartRule(item.rule);
  std::vector<StateId> result;
  for (const StateId state : states()) {
    if (inKernel
            ? std::ranges::binary_search(graph_[slots_[state]].kernel, slot)
            : std::ranges::binary_search(graph_.closure(slots_[state]).nonterminals, grammar_[slot].lhs)) {
      result.push_back(state);
    }
  }
  return result;
}

std::vector<SymbolId> NumberedView::pathTo(StateId state) const {
  std::vector<SymbolId> path;
  for (StateSlot at = slots_[state]; walk_->reached(at) && walk_->parent(at) != at; at = walk_->parent(at)) {
    path.push_back(grammar_.number(graph_.accessingSymbol(at)));
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace gls::lr::incremental
