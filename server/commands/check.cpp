#include <algorithm>
#include <limits>
#include <ostream>

#include "analysis/ide/diagnostics/conflicts.hpp"
#include "server/commands/progress_bar.hpp"
#include "server/commands/revision.hpp"
#include "server/commands/source_file.hpp"
#include "server/lsp/convert.hpp"
#include "server/render/diagnostic_text.hpp"
#include "server/render/explain.hpp"
#include "server/render/sarif.hpp"
#include "server/render/summary_text.hpp"

namespace gls::server {
namespace {

Flag failOnFlag() {
  return {.name = "--fail-on",
          .help = "The mildest finding that gives the status 1",
          .choices = {"error", "conflict", "warning"},
          .fallback = "conflict"};
}

Flag maxConflictsFlag() {
  return {.name = "--max-conflicts",
          .help = "Show at most N conflicts; 0 is all (default: " +
                  std::to_string(ide::Options().conflictLimit) + " in text, all in JSON)",
          .valueName = "N"};
}

Flag examplesFlag() { return {.name = "--examples", .help = "Search for an example of each conflict shown"}; }

Flag sinceFlag() {
  return {.name = "--since", .help = "Report only what is new since this git revision", .valueName = "REV"};
}

FailOn failOnOf(const Invocation& invocation) {
  const std::string& name = invocation[failOnFlag()];
  if (name == "error") return FailOn::Error;
  return name == "warning" ? FailOn::Warning : FailOn::Conflict;
}

void printCheckJson(const SourceFile& file, std::span<const Diagnostic> diagnostics, std::ostream& out) {
  protocol::JsonWriter json = file.beginJson();
  protocol::Positions positions(file.document->text());
  const std::string uri = file.uri();
  json.key("diagnostics").beginArray();
  for (const Diagnostic& diagnostic : diagnostics) writeDiagnostic(json, diagnostic, positions, uri);
  out << json.endArray().endObject().view() << '\n';
}

void printCheckText(const SourceFile& file, std::vector<Diagnostic> diagnostics, Palette palette,
                    std::ostream& out) {
  DiagnosticText text(file.name(), file.document->text(), palette);
  // A large grammar has dozens of hints, and the end of the output is what stays in sight.
  std::ranges::stable_partition(diagnostics,
                                [](const Diagnostic& each) { return each.severity == Severity::Hint; });
  for (Diagnostic& diagnostic : diagnostics) {
    const explain::Explanation* explanation = ide::explanationOf(*file.document, diagnostic);
    if (explanation == nullptr) {
      out << text.of(diagnostic);
      continue;
    }
    // Whoever asks for examples wants those of expected conflicts too, and a hint is only its first line.
    diagnostic.severity = std::min(diagnostic.severity, Severity::Information);
    out << text.of(diagnostic) << treesText(*file.document->grammar(), *explanation) << '\n';
  }
  out << summaryLine(file.name(), *file.document, palette);
}

ExitStatus checkFile(const Invocation& invocation, const std::string& path, ide::Options options,
                     SarifLog& log) {
  const Console& console = invocation.console;
  std::unique_ptr<ide::Document> before;
  if (invocation.has(sinceFlag())) {
    before = openRevision(path, invocation[sinceFlag()], options);
    options.since = std::make_shared<ide::Baseline>(ide::baselineOf(*before));
  }
  const SourceFile file = openSource(path, options, console);
  if (invocation.has(examplesFlag())) file.document->finish(ProgressBar(console).progress());
  const std::vector<Diagnostic> diagnostics =
      before ? diagnosticsSince(*before, *file.document) : file.document->diagnostics();
  if (invocation[formatFlag()] == "json") {
    printCheckJson(file, diagnostics, console.out);
  } else if (invocation[formatFlag()] == "sarif") {
    log.add(file.relativeUri(), file.document->text(), diagnostics);
  } else {
    printCheckText(file, diagnostics, invocation.palette(console.outIsTerminal), console.out);
    if (before && diagnostics.empty())
      console.out << printable(file.name() + ": nothing is new since " + invocation[sinceFlag()]) << '\n';
  }
  return statusOf(diagnostics, failOnOf(invocation));
}

ExitStatus runCheck(const Invocation& invocation) {
  ide::Options options = optionsOf(invocation);
  if (invocation[formatFlag()] != "text") options.conflictLimit = 0;
  if (invocation.has(maxConflictsFlag())) options.conflictLimit = invocation.number(maxConflictsFlag());
  if (options.conflictLimit == 0) options.conflictLimit = std::numeric_limits<std::uint32_t>::max();

  ExitStatus worst = ExitStatus::Clean;
  SarifLog log;
  for (const std::string& path : invocation.files) {
    try {
      worst = std::max(worst, checkFile(invocation, path, options, log));
    } catch (const std::exception& error) {
      log.addFailure(error.what());
      worst = invocation.console.refuse(error.what());
    }
  }
  if (invocation[formatFlag()] == "sarif") invocation.console.out << log.finish() << '\n';
  return worst;
}

}  // namespace

Command checkCommand() {
  return {.name = "check",
          .summary = "Print conflicts and other faults, as a compiler does",
          .takesSeveralFiles = true,
          .flags = {formatFlag({"text", "json", "sarif"}), algorithmFlag(), dialectFlag(), failOnFlag(),
                    maxConflictsFlag(), examplesFlag(), sinceFlag(), colorFlag()},
          .examples =
              "  grammar-ls check parser.y\n"
              "  grammar-ls check --algorithm slr exercise.grammar\n"
              "  grammar-ls check --since origin/main parser.y\n"
              "  grammar-ls check --fail-on warning --format json src/*.y",
          .run = runCheck};
}

}  // namespace gls::server
