#include "analysis/ide/diagnostics/sentence_tests.hpp"

#include <algorithm>

#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/trial.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

using IncidentKind = run::Incident::Kind;

/// Null if there is none of these two kinds.
const run::Incident* firstIncident(const Trial& trial, IncidentKind one, IncidentKind other) {
  if (!trial.decoration) return nullptr;
  const std::vector<run::Incident>& all = trial.decoration->incidents;
  const auto found = std::ranges::find_if(
      all, [&](const run::Incident& each) { return each.kind == one || each.kind == other; });
  return found == all.end() ? nullptr : &*found;
}

/// A test need not give the values of its tokens.
void reportIncident(const SentenceTest& test, const Trial& trial, std::vector<Diagnostic>& diagnostics) {
  const run::Incident* incident = firstIncident(trial, IncidentKind::Operation, IncidentKind::Limit);
  if (incident == nullptr || !test.accept) return;
  diagnostics.push_back({test.sentence.empty() ? test.span : test.sentence, Severity::Warning,
                         code::kEvaluation,
                         describeIncident(trial.trace.tree, *trial.decoration, *incident)});
}

}  // namespace

void reportSentenceTests(const Document& document, std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = *document.grammar();
  if (grammar.sentenceTests().empty() || !Trials::possible(document)) return;
  Trials trials(document);
  for (const SentenceTest& test : grammar.sentenceTests()) {
    const Trial trial = trials.run(test.sentence.in(document.text().view()), kTestStepLimit);
    // Faulty equations have their own diagnostics.
    if (firstIncident(trial, IncidentKind::Faulty, IncidentKind::Circle) != nullptr) continue;
    if (test.accept ? trial.accepted() : trial.rejected()) {
      reportIncident(test, trial, diagnostics);
      continue;
    }
    Diagnostic diagnostic{
        .span = test.sentence.empty() ? test.span : test.sentence,
        .code = code::kSentenceTest,
        .message = (test.accept ? "%accept fails: " : "%reject fails: ") +
                   (trial.accepted() ? "the sentence is accepted" : describeOutcome(grammar, trial))};
    if (const Span stop = trial.stop(); !stop.empty()) {
      diagnostic.span = {test.sentence.begin + stop.begin, test.sentence.begin + stop.end};
    }
    if (const run::Step* step = trial.firstConflict(); step != nullptr && !trial.trace.accepted()) {
      diagnostic.notes = {"on the way, a conflict was settled against " + spokenRule(grammar, step->loser)};
    }
    if (trial.decoration && trial.rejected()) {
      const run::Decoration& decoration = *trial.decoration;
      const run::BindingId condition = decoration.dependencies[decoration.failed].binding;
      diagnostic.related = {
          {(*decoration.attribution)[condition].equation->span, "this condition does not hold"}};
      if (!decoration.incidents.empty())
        diagnostic.notes = {describeIncident(trial.trace.tree, decoration, decoration.incidents.front())};
    }
    diagnostics.push_back(std::move(diagnostic));
  }
}

}  // namespace gls::ide
