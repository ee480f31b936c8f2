#include <algorithm>
#include <ostream>
#include <stdexcept>

#include "analysis/ide/rewriting.hpp"
#include "server/commands/rewriting.hpp"

namespace gls::server {
namespace {

Flag checkOnlyFlag() {
  return {.name = "--check", .help = "Give the status 1 if a file is not formatted, and for nothing else"};
}

ExitStatus runFormat(const Invocation& invocation) {
  const bool checks = invocation.has(checkOnlyFlag());
  if (checks && invocation.has(writeFlag()))
    throw std::invalid_argument("--check and --write exclude each other");
  ExitStatus worst = ExitStatus::Clean;
  for (const std::string& path : invocation.files) {
    try {
      const SourceFile file = openSource(path, optionsOf(invocation), invocation.console);
      rewrite::Rewritten result{ide::formatting(*file.document), {}};
      for (const Diagnostic& each : file.document->diagnostics()) {
        if (each.code == code::kOtherNotation ||
            (each.code == code::kSyntax && each.severity == Severity::Error))
          result.notes.push_back({each.span, "left as typed: " + each.message});
      }
      deliverRewrite(invocation, file, result);
      const ExitStatus checked = result.edits.empty() ? ExitStatus::Clean : ExitStatus::Faulty;
      worst = std::max(worst, checks ? checked : statusOf(*file.document));
    } catch (const std::exception& error) {
      worst = invocation.console.refuse(error.what());
    }
  }
  return worst;
}

}  // namespace

Command formatCommand() {
  return {.name = "format",
          .summary = "Make the white space regular, in the file's own layout",
          .takesSeveralFiles = true,
          .flags = {writeFlag(), checkOnlyFlag(), formatFlag(), algorithmFlag(), dialectFlag(), colorFlag()},
          .examples =
              "  grammar-ls format parser.y\n"
              "  grammar-ls format --write parser.y\n"
              "  grammar-ls format --check src/*.y",
          .run = runFormat};
}

}  // namespace gls::server
