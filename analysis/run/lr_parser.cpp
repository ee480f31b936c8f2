#include "analysis/run/lr_parser.hpp"

#include <algorithm>
#include <set>

namespace gls::run {
namespace {

/// Sees every stack that the parser has while its next token stays the same. The parser never ends just if
/// one of them comes again, or a state comes to lie above itself.
class LoopWatch {
 public:
  explicit LoopWatch(const IndexVector<CellId, Cell>& cells) : cells_(&cells), first_(cells.size()) {}

  bool loopsAt(CellId top) {
    const Cell& cell = (*cells_)[top];
    for (CellId lower = cell.below; lower >= first_; lower = (*cells_)[lower].below) {
      if ((*cells_)[lower].state == cell.state) return true;
    }
    return !seen_.emplace(cell.below, cell.state).second;
  }

 private:
  const IndexVector<CellId, Cell>* cells_;
  CellId first_;
  std::set<std::pair<CellId, lr::StateId>> seen_;
};

Tree treeOfSteps(const Grammar& grammar, std::span<const Step> steps, std::span<const SymbolId> sentence) {
  Tree tree;
  std::vector<NodeId> stack;
  for (const Step& step : steps) {
    if (step.move == Move::Shift) stack.push_back(tree.addLeaf(tokenAt(sentence, step.position)));
    if (step.move != Move::Reduce) continue;
    const std::size_t size = grammar.rhs(step.rule).size();
    const NodeId node = tree.addBranch(grammar, step.rule, std::span(stack).last(size));
    stack.resize(stack.size() - size);
    stack.push_back(node);
  }
  return tree;
}

}  // namespace

Trace LrParser::parse(std::span<const SymbolId> sentence, std::size_t stepLimit) {
  const Grammar& grammar = automaton_->grammar();
  Trace trace{.outcome = Outcome::TooLong};
  CellId top = trace.cells.add({SymbolId{}, lr::kStartState, CellId{}});
  CellId afterReading = top;
  LoopWatch watch(trace.cells);
  while (trace.outcome == Outcome::TooLong && trace.steps.size() < stepLimit) {
    const SymbolId token = tokenAt(sentence, trace.position);
    Step& step = trace.steps.emplace_back(Step{top, static_cast<std::uint32_t>(trace.position)});
    decide(step, trace.cells[top].state, token);
    if (step.move == Move::Accept || step.move == Move::Error) {
      trace.outcome = step.move == Move::Accept ? Outcome::Accepted : Outcome::Rejected;
      break;
    }
    top = apply(step, token, trace.cells);
    if (step.move == Move::Shift && trace.position < sentence.size()) {
      ++trace.position;
      afterReading = top;
      watch = LoopWatch(trace.cells);
    } else if (watch.loopsAt(top)) {
      trace.outcome = Outcome::Loops;
    }
  }
  if (trace.accepted()) trace.tree = treeOfSteps(grammar, trace.steps, sentence);
  if (trace.outcome == Outcome::Rejected) {
    // The state at the error knows too little: reductions on the wrong token have closed off other ways.
    for (const SymbolId token : grammar.terminals()) {
      if (wouldRead(token, afterReading, trace.cells, stepLimit)) trace.expected.push_back(token);
    }
  }
  return trace;
}

const LrParser::Row& LrParser::rowOf(lr::StateId state) {
  const auto [entry, isNew] = rows_.try_emplace(state);
  if (isNew) {
    const Grammar& grammar = automaton_->grammar();
    entry->second.actions = automaton_->actions(state);
    entry->second.accepts = std::ranges::any_of(automaton_->kernel(state), [&](Item item) {
      return grammar.isStartRule(item.rule) && item.dot == bodyOf(grammar, item.rule).size();
    });
  }
  return entry->second;
}

void LrParser::decide(Step& step, lr::StateId state, SymbolId token) {
  const auto& [actions, accepts] = rowOf(state);
  for (const lr::Settlement& settlement : actions.settlements) {
    if (settlement.token != token) continue;
    step.choice = Choice::Precedence;
    step.loser = settlement.winner == lr::Winner::Reduce ? RuleId{} : settlement.rule;
    if (settlement.winner == lr::Winner::Neither) return;
  }
  if (actions.shifts.contains(token)) step.move = accepts && token == kEndMarker ? Move::Accept : Move::Shift;
  for (const auto& [rule, lookahead] : actions.reductions) {
    if (!lookahead.contains(token)) continue;
    if (step.move != Move::Error) {
      step.choice = step.move == Move::Reduce ? Choice::EarlierRule : Choice::ShiftOverReduce;
      step.loser = rule;
      return;
    }
    step.move = Move::Reduce;
    step.rule = rule;
  }
}

CellId LrParser::apply(Step& step, SymbolId token, IndexVector<CellId, Cell>& cells) const {
  const Grammar& grammar = automaton_->grammar();
  CellId below = step.top;
  SymbolId symbol = token;
  if (step.move == Move::Reduce) {
    symbol = grammar.rule(step.rule).lhs;
    for (std::size_t count = grammar.rhs(step.rule).size(); count > 0; --count) below = cells[below].below;
  }
  step.target = automaton_->successor(cells[below].state, symbol);
  return cells.add({symbol, step.target, below});
}

bool LrParser::wouldRead(SymbolId token, CellId top, IndexVector<CellId, Cell>& cells,
                         std::size_t stepLimit) {
  const std::size_t kept = cells.size();
  LoopWatch watch(cells);
  Step step{top};
  decide(step, cells[top].state, token);
  while (step.move == Move::Reduce && cells.size() - kept < stepLimit) {
    step = {apply(step, token, cells)};
    if (!watch.loopsAt(step.top)) decide(step, cells[step.top].state, token);
  }
  cells.resize(kept);
  return step.move == Move::Shift || step.move == Move::Accept;
}

}  // namespace gls::run
