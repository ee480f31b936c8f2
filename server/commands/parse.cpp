#include <fmt/format.h>

#include <cstdint>
#include <ostream>
#include <stdexcept>

#include "server/commands/other_errors.hpp"
#include "server/render/graphviz.hpp"
#include "server/render/trial.hpp"

namespace gls::server {
namespace {

Flag inputFlag() { return {"--input", "The sentence, with or without spaces", "TOKENS"}; }
Flag inputFileFlag() {
  return {"--input-file", "Read the sentence from FILE, or - for standard input", "FILE"};
}
Flag maxStepsFlag() {
  return {.name = "--max-steps",
          .help = "Show at most N steps; 0 is all, as in JSON",
          .valueName = "N",
          .fallback = "1000"};
}

std::string inputOf(const Invocation& invocation) {
  if (invocation.has(inputFlag()) == invocation.has(inputFileFlag())) {
    throw std::invalid_argument("parse needs either --input or --input-file");
  }
  if (invocation.has(inputFlag())) return invocation[inputFlag()];
  const std::string& path = invocation[inputFileFlag()];
  if (path == "-" && invocation.files.front() == "-") {
    throw std::invalid_argument("standard input cannot hold both the grammar and the sentence");
  }
  try {
    return readText(path, invocation.console).text;
  } catch (const std::exception& error) {
    throw std::runtime_error(path + ": " + error.what());
  }
}

void printTrialPage(const Invocation& invocation, const SourceFile& file, const ide::Trial& trial) {
  const Console& console = invocation.console;
  const Grammar& grammar = *file.document->grammar();
  const std::string& format = invocation[formatFlag()];
  const std::size_t mostSteps = invocation.number(maxStepsFlag());
  const std::unique_ptr<Page> page = pageFor(format, console.out, invocation.palette(console.outIsTerminal));
  page->paragraph(fmt::format("{}, {}: {}", file.name(), titleOf(file.document->summary().algorithm),
                              ide::describeOutcome(grammar, trial)));
  printSteps(*page, grammar, trial, mostSteps == 0 ? SIZE_MAX : mostSteps);
  if (trial.trace.accepted() && format != "csv") printParse(*page, grammar, trial);
  page->finish();
}

ExitStatus runParse(const Invocation& invocation) {
  const Console& console = invocation.console;
  const std::string input = inputOf(invocation);
  const SourceFile file = openSource(invocation.files.front(), optionsOf(invocation), console);
  const ide::Document& document = *file.document;
  if (!ide::Trials::possible(document)) {
    const std::string& refusal = document.construction().refusal();
    throw std::runtime_error(
        file.name() + ": " +
        (refusal.empty() ? "there is no grammar to parse by; 'check' says why" : refusal));
  }
  const Grammar& grammar = *document.grammar();
  const ide::Trial trial = ide::Trials(document).run(input);
  const std::string& format = invocation[formatFlag()];
  if (format == "json") {
    protocol::JsonWriter json = file.beginJson();
    writeTrialFields(json, grammar, trial);
    console.out << json.endObject().view() << '\n';
  } else if (format == "dot" || format == "graphviz") {
    printGraphviz(console.out, trial.trace.tree, ide::labellerOf(grammar, trial));
    if (!trial.accepted()) console.err << printable(ide::describeOutcome(grammar, trial)) << '\n';
  } else {
    printTrialPage(invocation, file, trial);
  }
  printOtherErrors(file, invocation);
  return trial.accepted() ? statusOf(document) : ExitStatus::Faulty;
}

}  // namespace

Command parseCommand() {
  return {.name = "parse",
          .summary = "Run the parser on a sentence, step by step",
          .flags = {inputFlag(), inputFileFlag(),
                    formatFlag({"text", "json", "markdown", "csv", "latex", "dot", "graphviz"}),
                    algorithmFlag(), dialectFlag(), maxStepsFlag(), colorFlag()},
          .examples =
              "  grammar-ls parse expr.grammar --input 'id * id + id'\n"
              "  grammar-ls parse --algorithm ll1 exercise.grammar --input '(a*a)'\n"
              "  grammar-ls parse --format dot expr.grammar --input 'id + id' | dot -Tsvg > tree.svg",
          .run = runParse};
}

}  // namespace gls::server
