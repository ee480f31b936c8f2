#include "analysis/ide/diagnostics/sentence_tests.hpp"

#include "analysis/ide/document.hpp"
#include "analysis/ide/trial.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {

void reportSentenceTests(const Document& document, std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = *document.grammar();
  if (grammar.sentenceTests().empty() || !Trials::possible(document)) return;
  Trials trials(document);
  for (const SentenceTest& test : grammar.sentenceTests()) {
    const Trial trial = trials.run(test.sentence.in(document.text().view()), kTestStepLimit);
    if (trial.trace.outcome == (test.accept ? run::Outcome::Accepted : run::Outcome::Rejected)) continue;
    Diagnostic diagnostic{
        .span = test.sentence.empty() ? test.span : test.sentence,
        .code = code::kSentenceTest,
        .message = (test.accept ? "%accept fails: " : "%reject fails: ") +
                   (trial.trace.accepted() ? "the sentence is accepted" : describeOutcome(grammar, trial))};
    if (const Span stop = trial.stop(); !stop.empty()) {
      diagnostic.span = {test.sentence.begin + stop.begin, test.sentence.begin + stop.end};
    }
    if (const run::Step* step = trial.firstConflict(); step != nullptr && !trial.trace.accepted()) {
      diagnostic.notes = {"on the way, a conflict was settled against " + spokenRule(grammar, step->loser)};
    }
    diagnostics.push_back(std::move(diagnostic));
  }
}

}  // namespace gls::ide
