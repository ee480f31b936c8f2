#include "tests/support/facts.hpp"

#include <fmt/format.h>

#include <sstream>

#include "tests/support/process.hpp"

namespace gls::test {
namespace {

std::vector<Item> itemsOf(const lr::Automaton& automaton, lr::StateId state) {
  std::vector<Item> items = automaton.kernel(state);
  for (const Item item : lr::closureOf(automaton.grammar(), items)) items.push_back(item);
  return items;
}

/// Bison writes one element on each line of its XML report.
std::string attribute(const std::string& line, const std::string& name) {
  const std::size_t begin = line.find(' ' + name + "=\"") + name.size() + 3;
  return line.substr(begin, line.find('"', begin) - begin);
}

std::string countBefore(const std::string& warnings, std::string_view kind) {
  const std::size_t end = warnings.find(kind);
  if (end == std::string::npos) return "0";
  const std::size_t begin = warnings.rfind(' ', end - 1) + 1;
  return warnings.substr(begin, end - begin);
}

}  // namespace

Facts factsOf(const lr::Automaton& automaton) {
  const Grammar& grammar = automaton.grammar();
  const lr::Verdict& verdict = automaton.verdict();
  Facts facts{fmt::format("{} shift/reduce, {} reduce/reduce", verdict.shiftReduce, verdict.reduceReduce)};
  for (const RuleId rule : verdict.neverReduced) facts.insert(fmt::format("never reduced: {}", rule.value()));
  for (const lr::StateId state : automaton.states()) {
    for (const Item item : itemsOf(automaton, state)) {
      facts.insert(fmt::format("{}: item {}.{}", state.value(), item.rule.value(), item.dot));
    }
    for (const auto [symbol, target] : automaton.transitions(state)) {
      facts.insert(fmt::format("{}: on {} go to {}", state.value(), grammar.name(symbol), target.value()));
    }
    for (const lr::Reduction& reduction : automaton.actions(state).reductions) {
      for (const SymbolId token : reduction.lookahead.elements()) {
        facts.insert(
            fmt::format("{}: on {} reduce {}", state.value(), grammar.name(token), reduction.rule.value()));
      }
    }
  }
  return facts;
}

Facts allFactsOf(const lr::Automaton& automaton) {
  const Grammar& grammar = automaton.grammar();
  Facts facts = factsOf(automaton);
  for (const lr::StateId state : automaton.states()) {
    facts.insert(fmt::format("{}: reached by {}", state.value(), show(grammar, automaton.pathTo(state))));
    for (const Item item : itemsOf(automaton, state)) {
      facts.insert(fmt::format("{}: {} on {}", state.value(), show(grammar, item),
                               show(grammar, automaton.lookahead(state, item).elements())));
    }
    for (const auto& [rule, token, winner] : automaton.actions(state).settlements) {
      facts.insert(fmt::format("{}: rule {} against {} is settled as {}", state.value(), rule.value(),
                               grammar.name(token), static_cast<int>(winner)));
    }
  }
  for (const auto& [state, rule, rival, tokens] : automaton.verdict().clashes) {
    facts.insert(fmt::format("{}: rule {} clashes with {} on {}", state.value(), rule.value(), rival.value(),
                             show(grammar, tokens.elements())));
  }
  return facts;
}

std::optional<Facts> factsByBison(std::string_view grammar) {
  const ScratchFolder folder;
  const std::filesystem::path report = folder.path() / "report.xml";
  // Without M4 there is no parser, which nobody needs here, and Bison takes a tenth of the time.
  const Outcome outcome = runProgram({"env", "LC_ALL=C", "M4=true", "bison", "--xml=" + report.string(),
                                      "-Flr.default-reduction=accepting", "-o", folder.path() / "parser.c",
                                      folder.write("grammar.y", grammar)});
  if (!std::filesystem::exists(report)) return std::nullopt;

  Facts facts{fmt::format("{} shift/reduce, {} reduce/reduce", countBefore(outcome.err, " shift/reduce"),
                          countBefore(outcome.err, " reduce/reduce"))};
  std::istringstream lines(readFile(report));
  std::string state;
  for (std::string line; std::getline(lines, line);) {
    const auto has = [&](std::string_view part) { return line.find(part) != std::string::npos; };
    if (has("<state ")) {
      state = attribute(line, "number");
    } else if (has("useless-in-parser") && attribute(line, "number") != "0") {
      facts.insert("never reduced: " + attribute(line, "number"));
    } else if (has("<item ")) {
      facts.insert(
          fmt::format("{}: item {}.{}", state, attribute(line, "rule-number"), attribute(line, "dot")));
    } else if (has("<transition ")) {
      facts.insert(
          fmt::format("{}: on {} go to {}", state, attribute(line, "symbol"), attribute(line, "state")));
    } else if (has("<reduction ") && !has("accept")) {
      facts.insert(
          fmt::format("{}: on {} reduce {}", state, attribute(line, "symbol"), attribute(line, "rule")));
    }
  }
  return facts;
}

std::string differences(const Facts& expected, const Facts& actual) {
  std::string text;
  const auto list = [&](const char* label, const Facts& these, const Facts& those) {
    int left = 8;
    for (const std::string& fact : these) {
      if (!those.contains(fact) && left-- > 0) text.append(label).append(fact).append("\n");
    }
  };
  list("missing: ", expected, actual);
  list("surplus: ", actual, expected);
  return text;
}

}  // namespace gls::test
