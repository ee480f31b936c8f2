#include "analysis/run/ll_parser.hpp"

#include <ranges>

namespace gls::run {
namespace {

class PredictiveParser {
 public:
  PredictiveParser(const ll::Table& table, Trace& trace)
      : table_(table), grammar_(table.grammar()), cells_(trace.cells) {}

  CellId start(SymbolId token) {
    const auto rules = table_.cell(grammar_.acceptSymbol(), token);
    return push(bodyOf(grammar_, rules.empty() ? RuleId(0) : rules.front()),
                cells_.add({kEndMarker, lr::StateId{}, CellId{}}));
  }

  /// Fills in the move, the choice and the rules.
  void decide(Step& step, SymbolId token) const {
    const Cell& top = cells_[step.top];
    if (grammar_.isTerminal(top.symbol)) {
      if (top.symbol == token) step.move = top.below.valid() ? Move::Match : Move::Accept;
      return;
    }
    const std::vector<RuleId> rules = table_.byPreference(top.symbol, token);
    if (rules.empty()) return;
    step.move = Move::Expand;
    if (rules.size() > 1) {
      step.choice = rules[0] < rules[1] ? Choice::EarlierRule : Choice::ShiftOverReduce;
      step.loser = rules[1];
    }
    step.rule = rules.front();
  }

  /// Expands or matches, and returns the new top.
  CellId apply(const Step& step) {
    const CellId below = cells_[step.top].below;
    return step.move == Move::Match ? below : push(grammar_.rhs(step.rule), below);
  }

  /// Whether the step expands a nonterminal within its own expansion, with no token read in between.
  bool loopsAt(const Step& step) {
    if (step.move != Move::Expand) return false;
    // An expansion is over once the cell below it, or an older one, is on top.
    while (!open_.empty() && step.top <= open_.back().below) close();
    const Cell& top = cells_[step.top];
    if (isOpen_.contains(top.symbol)) return true;
    isOpen_.insert(top.symbol);
    open_.push_back(top);
    return false;
  }

  void tokenWasRead() {
    while (!open_.empty()) close();
  }

  bool wouldRead(SymbolId token, CellId top, std::size_t stepLimit) {
    const std::size_t kept = cells_.size();
    tokenWasRead();
    Step step{top};
    decide(step, token);
    for (std::size_t count = 0; step.move == Move::Expand && count < stepLimit && !loopsAt(step); ++count) {
      step = {apply(step)};
      decide(step, token);
    }
    cells_.resize(kept);
    // A token on which the parser loops is in the table all the same.
    return step.move != Move::Error;
  }

 private:
  CellId push(std::span<const SymbolId> symbols, CellId top) {
    for (const SymbolId symbol : std::views::reverse(symbols)) {
      top = cells_.add({symbol, lr::StateId{}, top});
    }
    return top;
  }

  void close() {
    isOpen_.erase(open_.back().symbol);
    open_.pop_back();
  }

  const ll::Table& table_;
  const Grammar& grammar_;
  IndexVector<CellId, Cell>& cells_;
  /// The cells that were expanded since the last token, and whose right sides are not used up.
  std::vector<Cell> open_;
  BitSet<SymbolId> isOpen_{grammar_.symbolCount()};
};

}  // namespace

Trace parsePredictively(const ll::Table& table, std::span<const SymbolId> sentence, std::size_t stepLimit) {
  Trace trace{.outcome = Outcome::TooLong};
  PredictiveParser parser(table, trace);
  CellId top = parser.start(tokenAt(sentence, 0));
  CellId afterReading = top;
  while (trace.outcome == Outcome::TooLong && trace.steps.size() < stepLimit) {
    Step& step = trace.steps.emplace_back(Step{top, static_cast<std::uint32_t>(trace.position)});
    parser.decide(step, tokenAt(sentence, trace.position));
    if (step.move == Move::Accept || step.move == Move::Error) {
      trace.outcome = step.move == Move::Accept ? Outcome::Accepted : Outcome::Rejected;
      break;
    }
    if (parser.loopsAt(step)) trace.outcome = Outcome::Loops;
    top = parser.apply(step);
    if (step.move == Move::Match && trace.position < sentence.size()) {
      ++trace.position;
      afterReading = top;
      parser.tokenWasRead();
    }
  }
  if (trace.accepted()) trace.tree = treeOfLeftParse(table.grammar(), trace.rules());
  if (trace.outcome == Outcome::Rejected) {
    for (const SymbolId token : table.grammar().terminals()) {
      if (parser.wouldRead(token, afterReading, stepLimit)) trace.expected.push_back(token);
    }
  }
  return trace;
}

}  // namespace gls::run
