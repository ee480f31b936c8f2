#include "analysis/ide/hover/sentence.hpp"

#include "analysis/ide/document.hpp"
#include "analysis/ide/trial.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/run/drawing.hpp"

namespace gls::ide {

Lines showSentenceTest(const Document& document, const SentenceTest& test, std::size_t mostLines) {
  constexpr std::size_t kMostCells = 12;
  if (!Trials::possible(document)) return {"Not run: the parser is not built."};
  const Grammar& grammar = *document.grammar();
  const Trial trial = Trials(document).run(test.sentence.in(document.text().view()), kTestStepLimit);
  const run::Trace& trace = trial.trace;
  const bool passes = test.accept ? trial.accepted() : trial.rejected();
  Lines lines{(passes ? "passes: " : "fails: ") + describeOutcome(grammar, trial)};
  if (const run::Step* step = trial.firstConflict()) {
    lines.push_back("on the way, a conflict was settled against " + spokenRule(grammar, step->loser));
  }
  if (trace.accepted()) {
    if (const Lines incidents = describeIncidents(trial); !incidents.empty())
      lines.push_back(incidents.front());
    lines.emplace_back();
    append(lines, run::draw(trace.tree, labellerOf(grammar, trial), {kHoverWidth, mostLines - lines.size()}));
    return lines;
  }
  const std::vector<run::Cell> cells = trace.stack(trace.steps.back(), kMostCells);
  std::string stack = cells.front().below.valid() ? " …" : "";
  for (const run::Cell& cell : cells) {
    if (cell.symbol.valid()) stack.append(" ").append(spokenName(grammar, cell.symbol));
  }
  if (!stack.empty()) lines.push_back("stack:" + stack);
  return lines;
}

}  // namespace gls::ide
