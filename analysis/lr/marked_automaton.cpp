#include "analysis/lr/marked_automaton.hpp"

#include "analysis/lr/marked/contest.hpp"
#include "analysis/lr/marked/judgement.hpp"

namespace gls::lr {

MarkedAutomaton::MarkedAutomaton(std::shared_ptr<const Grammar> grammar, Method method,
                                 const Progress& progress,
                                 std::initializer_list<const std::optional<MarkedAutomaton>*> earlier)
    : grammar_(std::move(grammar)), method_(method) {
  const bool exact = splitsStates(method.algorithm);
  std::shared_ptr<const marked::Cores> cores;
  for (const std::optional<MarkedAutomaton>* each : earlier) {
    if (!*each || !marked::haveSameStructure((*each)->grammar(), *grammar_)) continue;
    const MarkedAutomaton& model = **each;
    cores = model.states_->cores;
    if (model.states_->isExact() != exact) continue;
    states_ = model.states_;
    if (model.method_ == method && *model.grammar().marks() == *grammar_->marks())
      judgement_ = model.judgement_;
    break;
  }
  if (!cores) {
    cores = std::make_shared<const marked::Cores>(*grammar_, progress);
    work_.closuresBuilt = cores->closures.size();
  }
  if (!states_) {
    states_ = exact ? marked::exactStates(*grammar_, cores, progress)
                    : marked::mergedStates(*grammar_, cores, progress);
    work_.statesExpanded = states_->size();
  }
  if (!judgement_) {
    judgement_ =
        std::make_shared<const marked::Judgement>(*grammar_, *states_, method.usesPrecedence, progress);
    work_.statesResolved = states_->size();
  }
}

std::span<const ScanFault> MarkedAutomaton::scanFaults() const { return judgement_->scanFaults; }
const Verdict& MarkedAutomaton::verdict() const { return judgement_->verdict; }
std::size_t MarkedAutomaton::stateCount() const { return states_->size(); }

std::vector<Item> MarkedAutomaton::kernel(StateId state) const {
  return states_->cores->cores[states_->coreOf(state)].kernel;
}

std::vector<Transition> MarkedAutomaton::transitions(StateId state) const {
  std::vector<Transition> result;
  states_->cores->forEachStep(
      states_->coreOf(state), [&](const marked::Step& step, std::size_t number, bool isOwn) {
        if (!judgement_->losesShift(state, step.symbol))
          result.push_back({step.symbol, states_->target(state, step, number, isOwn)});
      });
  return result;
}

StateId MarkedAutomaton::successor(StateId state, SymbolId symbol) const {
  if (judgement_->losesShift(state, symbol)) return {};
  const marked::CoreId core = states_->coreOf(state);
  for (const bool isOwn : {true, false}) {
    const std::vector<marked::Step>& steps =
        isOwn ? states_->cores->cores[core].steps : states_->cores->closureOf(core).steps;
    const auto step = std::ranges::lower_bound(steps, symbol, {}, &marked::Step::symbol);
    if (step != steps.end() && step->symbol == symbol)
      return states_->target(state, *step, step - steps.begin(), isOwn);
  }
  return {};
}

Actions MarkedAutomaton::actions(StateId state) const {
  const marked::CoreId id = states_->coreOf(state);
  const marked::Core& core = states_->cores->cores[id];
  marked::Row row;
  marked::Contest(*grammar_, *states_->cores, id, method_.usesPrecedence).settle(*states_, state, row);
  for (const marked::Row::Tie& tie : row.ties) {
    row.reductions[tie.completion].tokens.unite(tie.tokens);
    (tie.rival ? row.reductions[*tie.rival].tokens : row.shifts).unite(tie.tokens);
  }
  Actions result{.shifts = row.shifts};
  if (grammar_->isStartRule(core.kernel.front().rule) && !grammar_->next(core.kernel.front()).valid()) {
    result.shifts.insert(kEndMarker);
  }
  for (std::size_t at = 0; at < core.completions.size(); ++at) {
    const Item item = core.completions[at].item;
    TokenSet& tokens = row.reductions[at].tokens;
    // A top rule ends where the input does and nothing else can be done.
    if (grammar_->marks()->rules[item.rule].role == RuleMarks::Role::Top &&
        !row.tokens.contains(kEndMarker)) {
      row.tokens.insert(kEndMarker);
      tokens.insert(kEndMarker);
    }
    TokenSet contested = lookahead(state, item);
    contested.intersect(core.shifts);
    contested.forEach([&](SymbolId token) {
      if (tokens.contains(token) == row.shifts.contains(token)) return;
      result.settlements.push_back(
          {item.rule, token, tokens.contains(token) ? Winner::Reduce : Winner::Shift});
    });
    result.reductions.push_back({item.rule, std::move(tokens)});
  }
  std::ranges::sort(result.reductions, {}, &Reduction::rule);
  return result;
}

TokenSet MarkedAutomaton::lookahead(StateId state, Item item) const {
  marked::Ahead ahead{grammar_->noTokens()};
  const marked::Place place = states_->cores->placeOf(*grammar_, states_->coreOf(state), item);
  if (place.valid()) states_->assignAhead(ahead, state, place);
  return std::move(ahead.tokens);
}

std::vector<StateId> MarkedAutomaton::statesWith(Item item) const {
  const marked::Cores& cores = *states_->cores;
  BitSet<marked::CoreId> having(cores.cores.size());
  for (const marked::CoreId id : cores.cores.ids()) {
    if (cores.placeOf(*grammar_, id, item).valid()) having.insert(id);
  }
  std::vector<StateId> result;
  for (const StateId state : states()) {
    if (having.contains(states_->coreOf(state))) result.push_back(state);
  }
  return result;
}

std::vector<SymbolId> MarkedAutomaton::pathTo(StateId state) const {
  if (state == kStartState) return {};
  if (ways_.reached.empty()) ways_ = {IndexVector<StateId, Transition>(stateCount()), {kStartState}};
  while (!ways_.entrances[state].target.valid() && ways_.expanded < ways_.reached.size()) {
    const StateId from = ways_.reached[ways_.expanded++];
    for (const auto [symbol, target] : transitions(from)) {
      if (ways_.entrances[target].target.valid()) continue;
      ways_.entrances[target] = {symbol, from};
      ways_.reached.push_back(target);
    }
  }
  std::vector<SymbolId> path;
  for (Transition way = ways_.entrances[state]; way.target.valid(); way = ways_.entrances[way.target])
    path.push_back(way.symbol);
  std::ranges::reverse(path);
  return path;
}

}  // namespace gls::lr
