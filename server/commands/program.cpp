#include <ostream>

#include "server/commands/shell_help.hpp"
#include "server/lsp/serve.hpp"
#include "server/version.hpp"

namespace gls::server {
namespace {

Flag stdioFlag() { return {.name = "--stdio", .help = "Serve on standard input and output (the default)"}; }
Flag listenFlag() {
  return {.name = "--listen",
          .help = "Serve over TCP; HOST is 127.0.0.1 unless given",
          .valueName = "[HOST:]PORT"};
}
Flag logFlag() {
  return {.name = "--log", .help = "Append the log to FILE, not to standard error", .valueName = "FILE"};
}
Flag verboseFlag() { return {.name = "--verbose", .help = "Log every message"}; }
Flag clientFlag() {
  return {.name = "--clientProcessId", .help = "End when this process does", .valueName = "PID"};
}
Flag generateFlag() {
  return {.name = "--generate",
          .help = "Print the man page, or a shell's completions",
          .choices = {"man", "bash", "zsh", "fish"}};
}

ExitStatus runProgram(const Invocation& invocation) {
  if (invocation.has(generateFlag())) {
    const std::string& what = invocation[generateFlag()];
    invocation.console.out << (what == "man"    ? manPage()
                               : what == "bash" ? bashCompletions()
                               : what == "zsh"  ? zshCompletions()
                                                : fishCompletions());
    return ExitStatus::Clean;
  }
  if (invocation.has(stdioFlag()) && invocation.has(listenFlag()))
    throw std::invalid_argument("--listen excludes --stdio");
  ServeOptions options{.verbose = invocation.has(verboseFlag())};
  if (invocation.has(listenFlag())) options.listen = invocation[listenFlag()];
  if (invocation.has(logFlag())) options.logFile = invocation[logFlag()];
  if (invocation.has(clientFlag()))
    options.clientProcessId = static_cast<int>(invocation.number(clientFlag()));
  return static_cast<ExitStatus>(serve(options));
}

}  // namespace

Command programCommand() {
  return {.name = std::string(kProgramName),
          .summary =
              "Finds the conflicts in a grammar (BNF, EBNF, Bison, yacc, Lezer), in an editor or on the "
              "command line.\n"
              "Without a command, it is a language server.",
          .flags = {stdioFlag(), listenFlag(), logFlag(), verboseFlag(), clientFlag(), generateFlag()},
          .examples =
              "  grammar-ls check parser.y                 Show conflicts and other faults\n"
              "  grammar-ls report expr.grammar            Show rules, FIRST, FOLLOW and states\n"
              "  echo 'E -> E + E | id' | grammar-ls explain -\n"
              "  grammar-ls --listen 7658                  Serve editors on 127.0.0.1:7658\n"
              "  grammar-ls check --help                   List a command's flags",
          .run = runProgram};
}

}  // namespace gls::server
