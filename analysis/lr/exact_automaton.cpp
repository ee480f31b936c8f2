#include "analysis/lr/exact_automaton.hpp"

#include <ranges>

#include "analysis/lr/exact/split_graph.hpp"

namespace gls::lr {

/// The split states after precedence, and their numbers.
class ExactAutomaton::Tables {
 public:
  using SplitId = exact::SplitId;

  struct Entrance {
    SplitId from;
    SymbolId symbol;
  };

  Tables(const Automaton& lalr, Method wanted, const Progress& progress)
      : method(wanted), graph(exact::coresOf(lalr, progress)) {
    const Grammar& grammar = lalr.grammar();
    if (method.algorithm == Algorithm::Ielr) {
      splitByIelr(graph, lalr, method.usesPrecedence, progress);
    } else {
      splitCanonically(graph, grammar, progress);
    }
    findCuts(grammar, progress);
    number(grammar, progress);
    judge(grammar, progress);
  }

  Actions row(const Grammar& grammar, SplitId state) const {
    const exact::Core& core = graph.coreOf(state);
    Actions actions{.shifts = core.shifts};
    for (const auto [rule, place] : core.completions) {
      graph.assignLookahead(actions.reductions.emplace_back(Reduction{rule, {}}).lookahead, state, place);
    }
    if (method.usesPrecedence) applyPrecedence(actions, PrecedenceIn{grammar});
    return actions;
  }

  bool isCut(SplitId state, SymbolId symbol) const {
    return cuts_[state].valid() && graph.sets[cuts_[state]].contains(symbol);
  }

  const Method method;
  exact::SplitGraph graph;
  IndexVector<StateId, SplitId> states;
  IndexVector<SplitId, StateId> numbers;
  /// The last step of a shortest way there. The start has none, nor has a state that is cut off.
  IndexVector<SplitId, Entrance> entrances;
  Verdict verdict;

 private:
  struct PrecedenceIn {
    const Grammar& grammar;
    Precedence operator()(SymbolId token) const { return grammar.symbol(token).precedence; }
    Precedence operator()(RuleId rule) const { return grammar.precedence(rule); }
  };

  void findCuts(const Grammar& grammar, const Progress& progress) {
    cuts_.resize(graph.states.size());
    for (const SplitId state : graph.states.ids()) {
      progress.poll();
      const exact::Core& core = graph.coreOf(state);
      if (core.completions.empty() || core.edges.empty()) continue;
      TokenSet cut = core.shifts;
      cut.subtract(row(grammar, state).shifts);
      if (!cut.empty()) cuts_[state] = graph.sets.intern(cut);
    }
  }

  /// Breadth first. `order(core)` gives the positions of the edges to follow.
  template <class Order>
  std::vector<SplitId> walk(Order order, bool aroundCuts, const Progress& progress) {
    entrances.assign(graph.states.size(), {});
    std::vector<SplitId> reached{SplitId(0)};
    for (std::size_t at = 0; at < reached.size(); ++at) {
      progress.poll();
      const SplitId state = reached[at];
      for (const std::uint32_t edge : order(graph.states[state].core)) {
        const SplitId target = graph.states[state].targets[edge];
        const SymbolId symbol = graph.coreOf(state).edges[edge].symbol;
        if (entrances[target].from.valid() || (aroundCuts && isCut(state, symbol))) continue;
        entrances[target] = {state, symbol};
        reached.push_back(target);
      }
    }
    return reached;
  }

  std::vector<SplitId> inTextbookOrder(const Grammar& grammar, const Progress& progress) {
    IndexVector<exact::CoreId, std::vector<std::uint32_t>> orders;
    for (const exact::Core& core : graph.cores) {
      std::vector<SymbolId> symbols(core.edges.size());
      std::ranges::transform(core.edges, symbols.begin(), &exact::Core::Edge::symbol);
      sortAsItemsShow(grammar, core.kernel, symbols);
      std::vector<std::uint32_t>& order = orders.emplace_back();
      for (const SymbolId symbol : symbols) order.push_back(core.edgeOn(symbol));
    }
    return walk([&](exact::CoreId core) { return std::span(orders[core]); }, false, progress);
  }

  void number(const Grammar& grammar, const Progress& progress) {
    std::vector<SplitId> order;
    if (grammar.policy().numbering == Numbering::ByItem) {
      order = inTextbookOrder(grammar, progress);
    } else {
      for (const SplitId state : graph.states.ids()) order.push_back(state);
    }
    walk([this](
             exact::CoreId core) { return std::views::iota(std::size_t{0}, graph.cores[core].edges.size()); },
         true, progress);
    numbers.resize(graph.states.size());
    for (const SplitId state : order) {
      if (state.value() == 0 || entrances[state].from.valid() || grammar.policy().keepsUnreachableStates) {
        numbers[state] = states.add(state);
      }
    }
  }

  void judge(const Grammar& grammar, const Progress& progress) {
    BitSet<RuleId> reduced(grammar.rules().size());
    for (const StateId state : states.ids()) {
      progress.poll();
      const exact::Core& core = graph.coreOf(states[state]);
      if (core.completions.empty()) continue;
      if (core.completions.size() == 1 && core.shifts.empty()) {
        reduced.insert(core.completions.front().rule);
        continue;
      }
      Collisions collisions(row(grammar, states[state]));
      verdict.shiftReduce += collisions.shiftReduce;
      verdict.reduceReduce += collisions.reduceReduce;
      for (auto& [rule, rival, tokens] : collisions.pairs)
        verdict.clashes.push_back({state, rule, rival, std::move(tokens)});
      for (const RuleId rule : collisions.survivors) reduced.insert(rule);
    }
    verdict.neverReduced = usefulRulesBut(grammar, reduced);
  }

  /// The shifts that precedence took away; none where it took none.
  IndexVector<SplitId, exact::SetId> cuts_;
};

ExactAutomaton::ExactAutomaton(std::shared_ptr<const Grammar> grammar, const Automaton& lalr, Method method,
                               const Progress& progress)
    : grammar_(std::move(grammar)), tables_(std::make_shared<const Tables>(lalr, method, progress)) {}

Algorithm ExactAutomaton::algorithm() const { return tables_->method.algorithm; }
const Verdict& ExactAutomaton::verdict() const { return tables_->verdict; }
std::size_t ExactAutomaton::stateCount() const { return tables_->states.size(); }

std::vector<Item> ExactAutomaton::kernel(StateId state) const {
  return tables_->graph.coreOf(tables_->states[state]).kernel;
}

std::vector<Transition> ExactAutomaton::transitions(StateId state) const {
  const exact::SplitId split = tables_->states[state];
  std::vector<Transition> result;
  auto target = tables_->graph.states[split].targets.begin();
  for (const exact::Core::Edge& edge : tables_->graph.coreOf(split).edges) {
    if (!tables_->isCut(split, edge.symbol)) result.push_back({edge.symbol, tables_->numbers[*target]});
    ++target;
  }
  return result;
}

StateId ExactAutomaton::successor(StateId state, SymbolId symbol) const {
  const exact::SplitId split = tables_->states[state];
  const std::vector<exact::SplitId>& targets = tables_->graph.states[split].targets;
  const std::size_t edge = tables_->graph.coreOf(split).edgeOn(symbol);
  return edge == targets.size() || tables_->isCut(split, symbol) ? StateId{}
                                                                 : tables_->numbers[targets[edge]];
}

Actions ExactAutomaton::actions(StateId state) const {
  return tables_->row(*grammar_, tables_->states[state]);
}

TokenSet ExactAutomaton::lookahead(StateId state, Item item) const {
  const exact::SplitId split = tables_->states[state];
  TokenSet tokens;
  tables_->graph.assignLookahead(tokens, split, tables_->graph.coreOf(split).placeOf(*grammar_, item));
  return tokens;
}

std::vector<StateId> ExactAutomaton::statesWith(Item item) const {
  if (item.rule.value() >= grammar_->rules().size()) return {};
  const exact::SplitGraph& graph = tables_->graph;
  const bool inKernel = item.dot > 0 || grammar_->isStartRule(item.rule);
  BitSet<exact::CoreId> cores(graph.cores.size());
  for (const exact::CoreId id : graph.cores.ids()) {
    const exact::Core& core = graph.cores[id];
    if (inKernel ? std::ranges::binary_search(core.kernel, item)
                 : core.edgeOn(grammar_->rule(item.rule).lhs) < core.edges.size()) {
      cores.insert(id);
    }
  }
  std::vector<StateId> result;
  for (const StateId state : states()) {
    if (cores.contains(graph.states[tables_->states[state]].core)) result.push_back(state);
  }
  return result;
}

std::vector<SymbolId> ExactAutomaton::pathTo(StateId state) const {
  std::vector<SymbolId> path;
  for (auto step = tables_->entrances[tables_->states[state]]; step.from.valid();
       step = tables_->entrances[step.from]) {
    path.push_back(step.symbol);
  }
  std::ranges::reverse(path);
  return path;
}

}  // namespace gls::lr
