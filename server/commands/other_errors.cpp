#include "server/commands/other_errors.hpp"

#include <ostream>

#include "server/render/diagnostic_text.hpp"

namespace gls::server {

void printOtherErrors(const SourceFile& file, const Invocation& invocation) {
  const Console& console = invocation.console;
  console.out.flush();
  DiagnosticText text(file.name(), file.document->text(), invocation.palette(console.errIsTerminal));
  const bool noParser = file.document->automaton() == nullptr && file.document->predictiveTable() == nullptr;
  for (const Diagnostic& diagnostic : file.document->diagnostics()) {
    if (noParser || (diagnostic.severity == Severity::Error && !isAboutConflicts(diagnostic))) {
      console.err << text.of(diagnostic);
    }
  }
}

}  // namespace gls::server
