#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <ostream>
#include <tuple>

#include "analysis/ide/diagnostics/conflicts.hpp"
#include "analysis/ide/hover/chain.hpp"
#include "analysis/ide/hover/explanation.hpp"
#include "analysis/ide/wording.hpp"
#include "server/render/explain.hpp"

namespace gls::server {
namespace {

/// Conflicts that are told as one, with the example of the first.
struct Finding {
  const explain::Explanation* first;
  lr::ConflictGroup group;
};

/// Its sides are the two actions that the examples take.
lr::ConflictGroup emptyGroupOf(const lr::Automaton& automaton, const explain::Explanation& explanation) {
  const Grammar& grammar = automaton.grammar();
  const auto& [state, token, shift, rules] = explanation.conflict;
  lr::ConflictGroup group{.rule = rules.front(), .shift = shift, .tokens = grammar.noTokens()};
  if (!explanation.examples.empty()) {
    group.rule = explanation.examples.front().item.rule;
    group.other = explanation.examples.back().item;
    group.shift = grammar.next(group.other).valid() || grammar.isStartRule(group.other.rule);
  } else {
    group.other = shift ? explain::itemsThatShift(automaton, state, token).front()
                        : Item{rules[1], grammar.rule(rules[1]).rhsSize};
  }
  if (!group.shift) {
    const RuleId earlier = std::exchange(group.rule, group.other.rule);
    group.other = {earlier, grammar.rule(earlier).rhsSize};
  }
  return group;
}

std::vector<Finding> findingsOf(const lr::Automaton& automaton,
                                std::span<const explain::Explanation> explanations, Folding folding) {
  std::vector<Finding> findings;
  std::map<std::tuple<std::vector<RuleId>, bool, explain::Kind, std::size_t, SymbolId>, std::size_t> places;
  for (const explain::Explanation& each : explanations) {
    if (folding == Folding::EachConflict) places.clear();
    // Ambiguities of different nonterminals have different causes.
    const run::Tree* tree = each.kind == explain::Kind::Ambiguous ? &each.examples.front().tree : nullptr;
    const SymbolId root = tree != nullptr ? tree->symbol(tree->root()) : SymbolId{};
    const auto [place, isNew] = places.try_emplace(
        {each.conflict.rules, each.conflict.shift, each.kind, each.k, root}, findings.size());
    if (isNew) findings.push_back({&each, emptyGroupOf(automaton, each)});
    lr::ConflictGroup& group = findings[place->second].group;
    group.tokens.insert(each.conflict.token);
    if (group.states.empty() || group.states.back() != each.conflict.state) {
      group.states.push_back(each.conflict.state);
    }
    ++group.count;
  }
  std::ranges::stable_sort(findings, {}, [&](const Finding& finding) {
    return automaton.grammar().rule(finding.group.rule).span.begin;
  });
  return findings;
}

std::string indentedText(const ide::Lines& lines, std::string_view indent) {
  std::string text;
  for (const std::string& line : lines) text.append(indent).append(printable(line)).append("\n");
  return text;
}

constexpr run::Canvas kTerminalCanvas{.width = 118, .height = 60};

}  // namespace

std::string treesText(const Grammar& grammar, const explain::Explanation& explanation) {
  const ide::Lines lines = ide::showExplanation(grammar, explanation, kTerminalCanvas);
  return indentedText({lines.begin() + 1, lines.end()}, "  ");
}

void printExplanations(std::ostream& out, DiagnosticText& text, const lr::Automaton& automaton,
                       std::span<const explain::Explanation> explanations, Folding folding) {
  const ide::Expectations expectations(automaton);
  for (const Finding& finding : findingsOf(automaton, explanations, folding)) {
    Diagnostic diagnostic = ide::describeConflict(automaton.grammar(), finding.group, expectations);
    // A hint would be printed without its excerpts.
    diagnostic.severity = std::min(diagnostic.severity, Severity::Information);
    out << text.of(diagnostic)
        << indentedText(ide::showExplanation(automaton.grammar(), *finding.first, kTerminalCanvas), "  ")
        << '\n';
  }
  std::map<explain::Kind, std::size_t> counts;
  for (const explain::Explanation& each : explanations) ++counts[each.kind];
  std::vector<std::string> kinds;
  kinds.reserve(counts.size());
  for (const auto& [kind, count] : counts) kinds.push_back(fmt::format("{} {}", count, nameOf(kind)));
  if (!kinds.empty()) out << fmt::format("by state and token: {}\n", fmt::join(kinds, ", "));
}

void printPrediction(std::ostream& out, DiagnosticText& text, const Grammar& grammar,
                     const explain::Prediction& prediction) {
  const auto& [nonterminal, token, rules] = prediction.conflict;
  const std::string name = ide::quotedName(grammar, token);
  const auto labelOf = [&](std::size_t at) {
    return (explain::Prediction::starts(prediction.chains[at]) ? "this can start with "
                                                               : "this can be empty before ") +
           name;
  };
  Diagnostic diagnostic{.span = grammar.rule(rules.front()).span,
                        .code = code::kLl1Conflict,
                        .message = fmt::format("{} has {} rules for {}",
                                               ide::quotedName(grammar, nonterminal), rules.size(), name),
                        .label = labelOf(0)};
  for (std::size_t at = 1; at < rules.size(); ++at) {
    diagnostic.related.push_back({grammar.rule(rules[at]).span, "and " + labelOf(at)});
  }
  out << text.of(diagnostic);
  for (std::size_t at = 0; at < rules.size(); ++at) {
    out << "  " << printable(fmt::format("how {} reaches {}:", name, ide::spokenRule(grammar, rules[at])))
        << '\n'
        << indentedText(ide::showChain(grammar, prediction.chains[at], token), "    ");
  }
  out << '\n';
}

}  // namespace gls::server
