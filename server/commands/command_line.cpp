#include "server/commands/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "server/lsp/serve.hpp"
#include "server/version.hpp"

namespace gls::server {
namespace {

constexpr const char* kDescription =
    "Finds the conflicts in a grammar (BNF, EBNF, Bison, yacc), in an editor or on the command line.\n"
    "Without a command, it is a language server.\n";

constexpr const char* kGeneralExamples = R"(Examples:
  grammar-ls check parser.y                 Show conflicts and other faults
  grammar-ls report expr.grammar            Show rules, FIRST, FOLLOW and states
  echo 'E -> E + E | id' | grammar-ls check -
  grammar-ls --listen 7658                  Serve editors on 127.0.0.1:7658
  grammar-ls check --help                   List a command's flags

Exit status: 0 the grammar is fine, 1 it has errors or unexpected conflicts, 2 the command could not run.)";

void addServerFlags(CLI::App& app, ServeOptions& options) {
  CLI::Option* stdio =
      app.add_flag("--stdio")->description("Serve on standard input and output (the default)");
  app.add_option("--listen", options.listen, "Serve over TCP; HOST is 127.0.0.1 unless given")
      ->type_name("[HOST:]PORT")
      ->excludes(stdio);
  app.add_option("--log", options.logFile, "Append the log to FILE, not to standard error")
      ->type_name("FILE");
  app.add_flag("--verbose", options.verbose, "Log every message");
  app.add_option("--clientProcessId", options.clientProcessId, "End when this process does")
      ->type_name("PID");
}

void addCommand(CLI::App& app, const Command& command, std::vector<std::string>& files) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary)->group("Commands");
  parser->footer("Examples:\n" + command.examples);
  parser->add_option("FILE", files, "A grammar, or - for standard input")->type_name("")->required();
  for (const Flag& flag : command.flags) {
    if (flag.valueName.empty() && flag.choices.empty()) {
      parser->add_flag(flag.name, flag.help);
      continue;
    }
    const std::string help = flag.help + (flag.fallback.empty() ? "" : " (default: " + flag.fallback + ")");
    parser->add_option(flag.name, help)
        ->type_name(flag.choices.empty() ? flag.valueName : fmt::to_string(fmt::join(flag.choices, "|")))
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  }
}

void readFlags(const CLI::App& parser, const Command& command, Invocation& invocation) {
  for (const Flag& flag : command.flags) {
    const CLI::Option& option = *parser.get_option(flag.name);
    if (option.empty() && flag.fallback.empty()) continue;
    const std::string& value = option.empty() ? flag.fallback : option.results().back();
    if (!flag.choices.empty() && std::ranges::find(flag.choices, value) == flag.choices.end()) {
      throw std::invalid_argument(
          fmt::format("{} takes one of {}; not '{}'", flag.name, fmt::join(flag.choices, ", "), value));
    }
    invocation.values[flag.name] = value;
  }
}

/// The parser would call a misspelt command, or a file without one, only "not expected".
void requireKnownCommand(const std::string& word, const std::vector<Command>& commands) {
  if (word.starts_with('-') || std::ranges::find(commands, word, &Command::name) != commands.end()) return;
  std::vector<std::string_view> names;
  names.reserve(commands.size());
  for (const Command& command : commands) names.emplace_back(command.name);
  throw std::invalid_argument(
      fmt::format("there is no command '{}'; the commands are {}", word, fmt::join(names, ", ")));
}

ExitStatus dispatch(const std::vector<std::string>& words, const Console& console) {
  const std::vector<Command> commands = allCommands();
  if (!words.empty()) requireKnownCommand(words.front(), commands);

  CLI::App app(kDescription, std::string(kProgramName));
  ServeOptions serving;
  Invocation invocation{console};
  app.set_version_flag("--version", fmt::format("{} {}", kProgramName, kVersion));
  app.footer(kGeneralExamples)->require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  addServerFlags(app, serving);
  for (const Command& command : commands) addCommand(app, command, invocation.files);
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request, console.out, console.err);
    return ExitStatus::Clean;
  }

  for (const Command& command : commands) {
    const CLI::App& parser = *app.get_subcommand(command.name);
    if (!parser.parsed()) continue;
    if (invocation.files.size() > 1 && !command.takesSeveralFiles) {
      throw std::invalid_argument(command.name + " takes one file");
    }
    readFlags(parser, command, invocation);
    return command.run(invocation);
  }
  return static_cast<ExitStatus>(serve(serving));
}

}  // namespace

ExitStatus runCommandLine(const std::vector<std::string>& words, const Console& console) {
  try {
    const ExitStatus status = dispatch(words, console);
    return console.out.flush() ? status : console.refuse("cannot write to standard output");
  } catch (const CLI::ParseError& error) {
    return console.refuse(std::string(error.what()) + " (see --help)");
  } catch (const std::exception& error) {
    return console.refuse(error.what());
  }
}

}  // namespace gls::server
