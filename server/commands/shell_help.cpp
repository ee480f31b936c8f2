#include "server/commands/shell_help.hpp"

#include <fmt/ranges.h>

#include "server/version.hpp"

namespace gls::server {
namespace {

/// With `escape` before each character that is among `special`.
std::string withEscapes(std::string_view text, std::string_view special, std::string_view escape = "\\") {
  std::string result;
  for (const char c : text) result.append(special.find(c) == std::string_view::npos ? "" : escape) += c;
  return result;
}

std::string roff(std::string_view text) { return "\\&" + withEscapes(text, "-\\"); }

std::string manFlagsAndExamples(const Command& command) {
  std::string page;
  for (const Flag& flag : command.flags) {
    page += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}\n", roff(flag.name), roff(flag.valueSpelling()),
                        roff(flag.wholeHelp()));
  }
  return page + ".PP\nExamples:\n.nf\n" + roff(command.examples) + "\n.fi\n";
}

std::string singleQuoted(std::string_view text) { return "'" + withEscapes(text, "'", "'\\'") + "'"; }

std::string bashCase(const Command& command, std::string_view pattern, std::string_view moreWords) {
  std::string script = fmt::format("    {})\n      case $previous in\n", pattern);
  std::string names = "--help";
  for (const Flag& flag : command.flags) {
    names += " " + flag.name;
    if (!flag.choices.empty())
      script += fmt::format("        {}) words='{}' ;;\n", flag.name, fmt::join(flag.choices, " "));
  }
  return script + fmt::format("        *) words='{}'; [[ $current != -* ]] || words='{}' ;;\n      esac ;;\n",
                              moreWords, names);
}

std::string zshFlags(const Command& command) {
  std::string specs = "--help";
  for (const Flag& flag : command.flags) {
    std::string spec = fmt::format("{}[{}]", flag.name, withEscapes(flag.help, "[]:"));
    if (!flag.choices.empty()) spec += fmt::format(":value:({})", fmt::join(flag.choices, " "));
    if (!flag.valueName.empty()) spec += flag.valueName == "FILE" ? ":file:_files" : ":value:";
    specs += " " + singleQuoted(spec);
  }
  return specs;
}

std::string fishFlags(const Command& command, std::string_view condition) {
  std::string script;
  for (const Flag& flag : command.flags) {
    script += fmt::format("complete -c {} -n '{}' -l {} -d {}", kProgramName, condition, flag.name.substr(2),
                          singleQuoted(flag.help));
    if (!flag.choices.empty()) script += fmt::format(" -x -a '{}'", fmt::join(flag.choices, " "));
    script += flag.valueName.empty() ? "\n" : " -r\n";
  }
  return script;
}

}  // namespace

std::string manPage() {
  const Command program = programCommand();
  std::string page = fmt::format(
      ".TH GRAMMAR-LS 1 \"\" \"{0} {1}\"\n.SH NAME\n{0} \\- language server and checker for grammars\n"
      ".SH SYNOPSIS\n\\fB{0}\\fR [\\fIFLAG\\fR...]\n.br\n\\fB{0}\\fR \\fICOMMAND\\fR [\\fIFLAG\\fR...] "
      "\\fIFILE\\fR\n"
      ".SH DESCRIPTION\n{2}\n.PP\n{3}\n{4}.SH COMMANDS\n",
      kProgramName, kVersion, roff(program.summary), kExitStatusHelp, manFlagsAndExamples(program));
  for (const Command& command : allCommands()) {
    page += fmt::format(".SS {}\n{}.\n{}", command.name, roff(command.summary), manFlagsAndExamples(command));
  }
  return page + ".SH SEE ALSO\nThe manual, in \\fIshare/doc/grammar\\-ls\\fR.\n";
}

std::string bashCompletions() {
  std::string script = "_grammar_ls() {\n  local current=$2 previous=$3 words\n  case ${COMP_WORDS[1]} in\n";
  std::string names;
  for (const Command& command : allCommands()) {
    script += bashCase(command, command.name, "");
    names += command.name + " ";
  }
  return script + bashCase(programCommand(), "*", names) +
         "  esac\n  COMPREPLY=($(compgen -W \"$words\" -- \"$current\"))\n}\ncomplete -o default -F "
         "_grammar_ls grammar-ls\n";
}

std::string zshCompletions() {
  std::string script = "#compdef grammar-ls\ncase $words[2] in\n";
  std::string names;
  for (const Command& command : allCommands()) {
    script += fmt::format("  {}) shift words; (( CURRENT-- )); _arguments {} '*:grammar:_files' ;;\n",
                          command.name, zshFlags(command));
    names += command.name + " ";
  }
  return script +
         fmt::format("  *) _arguments {} '1:command:({})' ;;\nesac\n", zshFlags(programCommand()), names);
}

std::string fishCompletions() {
  std::string script = fishFlags(programCommand(), "__fish_use_subcommand");
  for (const Command& command : allCommands()) {
    script += fmt::format("complete -c {} -n __fish_use_subcommand -f -a {} -d {}\n", kProgramName,
                          command.name, singleQuoted(command.summary));
    script += fishFlags(command, "__fish_seen_subcommand_from " + command.name);
  }
  return script;
}

}  // namespace gls::server
