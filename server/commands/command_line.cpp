#include "server/commands/command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "server/version.hpp"

namespace gls::server {
namespace {

void addFlags(CLI::App& parser, const Command& command) {
  parser.footer("Examples:\n" + command.examples);
  for (const Flag& flag : command.flags) {
    if (flag.isSwitch()) {
      parser.add_flag(flag.name, flag.help);
    } else {
      const std::string help = flag.wholeHelp();
      parser.add_option(flag.name, help)
          ->type_name(flag.valueSpelling())
          ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
    }
  }
}

void addCommand(CLI::App& app, const Command& command, std::vector<std::string>& files) {
  CLI::App* parser = app.add_subcommand(command.name, command.summary)->group("Commands");
  parser->add_option("FILE", files, "A grammar, or - for standard input")->type_name("")->required();
  addFlags(*parser, command);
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

  const Command program = programCommand();
  CLI::App app(program.summary + "\n", program.name);
  Invocation invocation{console};
  app.set_version_flag("--version", fmt::format("{} {}", kProgramName, kVersion));
  app.require_subcommand(0, 1);
  app.get_formatter()->label("SUBCOMMAND", "COMMAND");
  addFlags(app, program);
  app.footer(app.get_footer() + "\n\n" + std::string(kExitStatusHelp));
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
  readFlags(app, program, invocation);
  return program.run(invocation);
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
