#pragma once

#include <cstdint>
#include <iosfwd>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "server/render/terminal.hpp"

namespace gls::server {

/// From best to worst.
enum class ExitStatus : std::uint8_t { Clean, Faulty, CouldNotRun };

inline constexpr std::string_view kExitStatusHelp =
    "Exit status: 0 the grammar is fine, 1 it has errors or unexpected conflicts, 2 the command could not "
    "run.";

struct Console {
  std::istream& in;
  std::ostream& out;
  std::ostream& err;
  bool outIsTerminal = false;
  bool errIsTerminal = false;

  /// One line on standard error.
  ExitStatus refuse(std::string_view reason) const;
};

struct Flag {
  /// With its dashes.
  std::string name;
  std::string help;
  /// What the help calls its value. A flag with neither this nor choices is a switch.
  std::string valueName{};
  std::vector<std::string> choices{};
  /// Its value where it is not given.
  std::string fallback{};

  bool isSwitch() const { return valueName.empty() && choices.empty(); }
  /// `N`, or `text|json`.
  std::string valueSpelling() const;
  /// With the fallback.
  std::string wholeHelp() const { return help + (fallback.empty() ? "" : " (default: " + fallback + ")"); }
};

/// What the user asked of a command. Values are among their flags' choices.
struct Invocation {
  Console console;
  std::vector<std::string> files{};
  /// Of the flags that were given or have a fallback.
  std::map<std::string, std::string, std::less<>> values{};

  bool has(const Flag& flag) const { return values.contains(flag.name); }
  /// The flag must be there.
  const std::string& operator[](const Flag& flag) const { return values.at(flag.name); }
  /// Throws if the value is not a whole number.
  std::size_t number(const Flag& flag) const;
  /// By `colorFlag`, then NO_COLOR and TERM.
  Palette palette(bool isTerminal) const;
};

/// A command describes itself as data, so that only `command_line.cpp` compiles the argument parser.
struct Command {
  std::string name;
  std::string summary;
  bool takesSeveralFiles = false;
  std::vector<Flag> flags;
  /// The last lines of its help.
  std::string examples;
  /// Throws a std::exception that names the cause if it cannot run.
  ExitStatus (*run)(const Invocation& invocation);
};

// The flags that commands share.
/// The first format is the default.
Flag formatFlag(std::vector<std::string> formats = {"text", "json"});
Flag algorithmFlag();
Flag dialectFlag();
Flag colorFlag();

/// The program without a command: the language server.
Command programCommand();

Command checkCommand();
Command reportCommand();
Command explainCommand();
Command parseCommand();
Command fixCommand();
Command transformCommand();
Command formatCommand();

/// In the order of the help. A new command is one file, and its name here.
inline std::vector<Command> allCommands() {
  return {checkCommand(), reportCommand(),    explainCommand(), parseCommand(),
          fixCommand(),   transformCommand(), formatCommand()};
}

}  // namespace gls::server
