#include <ostream>

#include "server/commands/source_file.hpp"
#include "server/render/diagnostic_text.hpp"
#include "server/render/report.hpp"
#include "server/render/summary_text.hpp"

namespace gls::server {
namespace {

/// A report shows conflicts itself. Of a line that could not be read it would say nothing.
void printOtherErrors(const SourceFile& file, const Invocation& invocation) {
  const Console& console = invocation.console;
  console.out.flush();
  DiagnosticText text(file.name(), file.document->text(), invocation.palette(console.errIsTerminal));
  const bool nothingReported = file.document->automaton() == nullptr;
  for (const Diagnostic& diagnostic : file.document->diagnostics()) {
    if (nothingReported || (diagnostic.severity == Severity::Error && !isAboutConflicts(diagnostic))) {
      console.err << text.of(diagnostic);
    }
  }
}

ExitStatus runReport(const Invocation& invocation) {
  const Console& console = invocation.console;
  const SourceFile file = openSource(invocation.files.front(), optionsOf(invocation), console);
  if (invocation[formatFlag()] == "json") {
    protocol::JsonWriter json = file.beginJson();
    writeReportFields(json, *file.document);
    console.out << json.endObject().view() << '\n';
  } else {
    const Palette palette = invocation.palette(console.outIsTerminal);
    console.out << summaryLine(file.name(), *file.document, palette);
    printReport(console.out, *file.document, palette);
  }
  printOtherErrors(file, invocation);
  return statusOf(*file.document);
}

}  // namespace

Command reportCommand() {
  return {.name = "report",
          .summary = "Print rules, FIRST and FOLLOW, states and conflicts",
          .flags = {formatFlag(), algorithmFlag(), dialectFlag(), colorFlag()},
          .examples =
              "  grammar-ls report expr.grammar\n"
              "  grammar-ls report --algorithm slr exercise.grammar\n"
              "  grammar-ls report --format json parser.y | jq .conflicts",
          .run = runReport};
}

}  // namespace gls::server
