#include "server/commands/command.hpp"

#include <fmt/ranges.h>

#include <charconv>
#include <cstdlib>
#include <ostream>
#include <stdexcept>

#include "analysis/grammar/dialect.hpp"
#include "server/version.hpp"

namespace gls::server {
namespace {

std::string_view environmentValue(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

}  // namespace

ExitStatus Console::refuse(std::string_view reason) const {
  out.flush();
  err << kProgramName << ": " << printable(reason) << '\n';
  return ExitStatus::CouldNotRun;
}

std::string Flag::valueSpelling() const {
  return choices.empty() ? valueName : fmt::to_string(fmt::join(choices, "|"));
}

std::size_t Invocation::number(const Flag& flag) const {
  const std::string& digits = (*this)[flag];
  std::size_t result = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), result);
  if (error != std::errc() || end != digits.data() + digits.size()) {
    throw std::invalid_argument(flag.name + " takes a whole number, not '" + digits + "'");
  }
  return result;
}

Palette Invocation::palette(bool isTerminal) const {
  const std::string& when = (*this)[colorFlag()];
  if (when != "auto") return Palette(when == "always");
  return Palette(isTerminal && environmentValue("NO_COLOR").empty() && environmentValue("TERM") != "dumb");
}

Flag formatFlag(std::vector<std::string> formats) {
  std::string first = formats.front();
  return {.name = "--format",
          .help = "What to print",
          .choices = std::move(formats),
          .fallback = std::move(first)};
}

Flag algorithmFlag() {
  Flag flag{.name = "--algorithm", .help = "The construction (default: the file's, else lalr)"};
  for (int each = 0; each <= static_cast<int>(Algorithm::Ll1); ++each) {
    flag.choices.emplace_back(nameOf(static_cast<Algorithm>(each)));
  }
  return flag;
}

Flag dialectFlag() {
  Flag flag{.name = "--dialect", .help = "The notation (default: what the text shows)"};
  for (const Dialect& dialect : dialects()) flag.choices.emplace_back(dialect.name);
  return flag;
}

Flag colorFlag() {
  return {.name = "--color",
          .help = "When to colour the text; auto is on a terminal, unless NO_COLOR is set",
          .choices = {"auto", "always", "never"},
          .fallback = "auto"};
}

}  // namespace gls::server
