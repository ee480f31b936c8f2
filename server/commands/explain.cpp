#include <fmt/format.h>

#include <ostream>
#include <stdexcept>

#include "analysis/explain/explainer.hpp"
#include "server/commands/other_errors.hpp"
#include "server/commands/progress_bar.hpp"
#include "server/commands/source_file.hpp"
#include "server/render/explain.hpp"
#include "server/render/summary_text.hpp"

namespace gls::server {
namespace {

/// Their trees take about 200 MB.
constexpr std::size_t kMostExplained = 100'000;

Flag stateFlag() {
  return {.name = "--state", .help = "Explain only the conflicts of state N", .valueName = "N"};
}

Flag eachFlag() {
  return {.name = "--each", .help = "In text, give each state and token an example of its own"};
}

template <class Conflict>
void keepToLimit(std::vector<Conflict>& conflicts, const Console& console) {
  if (conflicts.size() <= kMostExplained) return;
  console.err << fmt::format("grammar-ls: of {} conflicts, only the first {} are explained\n",
                             conflicts.size(), kMostExplained);
  conflicts.resize(kMostExplained);
}

std::vector<explain::Explanation> explanationsOf(const ide::Document& document,
                                                 const Invocation& invocation) {
  const lr::Automaton* automaton = document.automaton();
  if (automaton == nullptr) return {};
  std::vector<lr::Conflict> conflicts = lr::conflictsOf(*automaton);
  if (invocation.has(stateFlag())) {
    const std::size_t state = invocation.number(stateFlag());
    if (state >= automaton->stateCount()) {
      throw std::runtime_error(
          fmt::format("there is no state {}: the last is {}", state, automaton->stateCount() - 1));
    }
    std::erase_if(conflicts, [state](const lr::Conflict& each) { return each.state.value() != state; });
  }
  keepToLimit(conflicts, invocation.console);
  return explain::explainAll(*automaton, conflicts, ProgressBar(invocation.console).progress());
}

std::vector<explain::Prediction> predictionsOf(const ide::Document& document, const Invocation& invocation) {
  const ll::Table* table = document.predictiveTable();
  if (table == nullptr) return {};
  if (invocation.has(stateFlag())) throw std::runtime_error("--state is for LR parsers: LL(1) has no states");
  std::vector<ll::Conflict> conflicts = table->conflicts();
  keepToLimit(conflicts, invocation.console);
  const explain::ChainFinder finder(table->grammar(), *document.firstFollow());
  const ProgressBar bar(invocation.console);
  std::vector<explain::Prediction> predictions;
  for (const ll::Conflict& conflict : conflicts) {
    bar.progress().report({"tracing tokens", predictions.size(), conflicts.size()});
    predictions.emplace_back(finder, conflict);
  }
  return predictions;
}

ExitStatus runExplain(const Invocation& invocation) {
  const Console& console = invocation.console;
  const SourceFile file = openSource(invocation.files.front(), optionsOf(invocation), console);
  const ide::Document& document = *file.document;
  const std::vector<explain::Explanation> explanations = explanationsOf(document, invocation);
  const std::vector<explain::Prediction> predictions = predictionsOf(document, invocation);
  if (invocation[formatFlag()] == "json") {
    protocol::JsonWriter json = file.beginJson();
    json.key("conflicts").beginArray();
    for (const explain::Explanation& each : explanations) writeExplanation(json, *document.grammar(), each);
    for (const explain::Prediction& each : predictions) writePrediction(json, *document.grammar(), each);
    console.out << json.endArray().endObject().view() << '\n';
  } else {
    const Palette palette = invocation.palette(console.outIsTerminal);
    DiagnosticText text(file.name(), document.text(), palette);
    if (!explanations.empty()) {
      printExplanations(console.out, text, *document.automaton(), explanations,
                        invocation.has(eachFlag()) ? Folding::EachConflict : Folding::SameRulesAndKind);
    }
    for (const explain::Prediction& each : predictions)
      printPrediction(console.out, text, *document.grammar(), each);
    console.out << summaryLine(file.name(), document, palette);
  }
  printOtherErrors(file, invocation);
  return statusOf(document);
}

}  // namespace

Command explainCommand() {
  return {.name = "explain",
          .summary = "Show why each conflict is there, with examples",
          .flags = {formatFlag(), algorithmFlag(), dialectFlag(), stateFlag(), eachFlag(), colorFlag()},
          .examples =
              "  grammar-ls explain parser.y\n"
              "  grammar-ls explain --algorithm slr exercise.grammar\n"
              "  grammar-ls explain --state 42 --each parser.y",
          .run = runExplain};
}

}  // namespace gls::server
