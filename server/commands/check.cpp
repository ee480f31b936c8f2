#include <algorithm>
#include <limits>
#include <ostream>

#include "analysis/ide/diagnostics/conflicts.hpp"
#include "server/commands/progress_bar.hpp"
#include "server/commands/source_file.hpp"
#include "server/lsp/convert.hpp"
#include "server/render/diagnostic_text.hpp"
#include "server/render/explain.hpp"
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

FailOn failOnOf(const Invocation& invocation) {
  const std::string& name = invocation[failOnFlag()];
  if (name == "error") return FailOn::Error;
  return name == "warning" ? FailOn::Warning : FailOn::Conflict;
}

void printCheckJson(const SourceFile& file, std::ostream& out) {
  protocol::JsonWriter json = file.beginJson();
  protocol::Positions positions(file.document->text());
  const std::string uri = file.uri();
  json.key("diagnostics").beginArray();
  for (const Diagnostic& diagnostic : file.document->diagnostics())
    writeDiagnostic(json, diagnostic, positions, uri);
  out << json.endArray().endObject().view() << '\n';
}

void printCheckText(const SourceFile& file, Palette palette, std::ostream& out) {
  DiagnosticText text(file.name(), file.document->text(), palette);
  for (Diagnostic diagnostic : file.document->diagnostics()) {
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

ExitStatus runCheck(const Invocation& invocation) {
  const Console& console = invocation.console;
  const bool json = invocation[formatFlag()] == "json";
  ide::Options options = optionsOf(invocation);
  if (json) options.conflictLimit = 0;
  if (invocation.has(maxConflictsFlag())) options.conflictLimit = invocation.number(maxConflictsFlag());
  if (options.conflictLimit == 0) options.conflictLimit = std::numeric_limits<std::uint32_t>::max();

  ExitStatus worst = ExitStatus::Clean;
  for (const std::string& path : invocation.files) {
    try {
      const SourceFile file = openSource(path, options, console);
      if (invocation.has(examplesFlag())) file.document->finish(ProgressBar(console).progress());
      if (json) {
        printCheckJson(file, console.out);
      } else {
        printCheckText(file, invocation.palette(console.outIsTerminal), console.out);
      }
      worst = std::max(worst, statusOf(*file.document, failOnOf(invocation)));
    } catch (const std::exception& error) {
      worst = console.refuse(error.what());
    }
  }
  return worst;
}

}  // namespace

Command checkCommand() {
  return {.name = "check",
          .summary = "Print conflicts and other faults, as a compiler does",
          .takesSeveralFiles = true,
          .flags = {formatFlag(), algorithmFlag(), dialectFlag(), failOnFlag(), maxConflictsFlag(),
                    examplesFlag(), colorFlag()},
          .examples =
              "  grammar-ls check parser.y\n"
              "  grammar-ls check --algorithm slr exercise.grammar\n"
              "  grammar-ls check --fail-on warning --format json src/*.y",
          .run = runCheck};
}

}  // namespace gls::server
