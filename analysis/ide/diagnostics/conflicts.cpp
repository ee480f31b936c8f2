#include "analysis/ide/diagnostics/conflicts.hpp"

#include <fmt/format.h>

#include <ranges>

#include "analysis/ide/diagnostics/alternatives.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/examples.hpp"
#include "analysis/ide/hover/explanation.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

Origin originOf(const Grammar& grammar, RuleId rule) { return grammar.symbol(grammar.rule(rule).lhs).origin; }

/// What reducing the rule means to its author.
std::string reducingLabel(const Grammar& grammar, RuleId rule) {
  if (originOf(grammar, rule) == Origin::MidRule) return "this action can run here";
  return grammar.rhs(rule).empty() ? "this can be empty here" : "this can end here";
}

/// The complete item; for an action within a rule, that rule with the dot before the action.
Item reducingItem(const Grammar& grammar, RuleId rule) {
  if (originOf(grammar, rule) == Origin::MidRule) {
    for (const RuleId host : IndexRange<RuleId>(rule.value(), grammar.rules().size())) {
      const auto rhs = grammar.rhs(host);
      const auto action = std::ranges::find(rhs, grammar.rule(rule).lhs);
      if (action != rhs.end()) return {host, static_cast<std::uint32_t>(action - rhs.begin())};
    }
  }
  return {rule, grammar.rule(rule).rhsSize};
}

bool accepts(const Grammar& grammar, const lr::ConflictGroup& group) {
  const SymbolId next = grammar.next(group.other);
  return grammar.isStartRule(group.other.rule) && (!next.valid() || next == kEndMarker);
}

Related otherSide(const Grammar& grammar, const lr::ConflictGroup& group) {
  const auto [rule, dot] = group.other;
  if (!group.shift) return {grammar.rule(rule).span, "or " + reducingLabel(grammar, rule)};
  if (accepts(grammar, group)) return {placeOfGrammar(grammar), "or the input can be accepted"};
  return {grammar.rhsSpans(rule)[dot], dot == 0 ? "or this can begin" : "or this can go on"};
}

/// EBNF makes several rules of one alternative, and so several groups of what its author sees as one.
std::vector<lr::ConflictGroup> joinedAsTyped(const Grammar& grammar,
                                             std::span<const lr::ConflictGroup> groups) {
  std::vector<lr::ConflictGroup> joined;
  std::map<std::tuple<Span, Span, bool>, std::size_t> places;
  for (const lr::ConflictGroup& group : groups) {
    const auto [place, isNew] = places.try_emplace(
        {grammar.rule(group.rule).span, otherSide(grammar, group).span, group.shift}, joined.size());
    if (isNew) {
      joined.push_back(group);
      continue;
    }
    lr::ConflictGroup& into = joined[place->second];
    into.tokens.unite(group.tokens);
    into.count += group.count;
    std::vector<lr::StateId> states;
    std::ranges::set_union(into.states, group.states, std::back_inserter(states));
    into.states = std::move(states);
  }
  return joined;
}

std::string statesNote(const lr::ConflictGroup& group) {
  return fmt::format("{}in state{} {}", group.count > 1 ? counted(group.count, "conflict") + " " : "",
                     group.states.size() > 1 ? "s" : "",
                     listed(group.states, [](lr::StateId state) { return std::to_string(state.value()); }));
}

Diagnostic describeTotals(const lr::Automaton& automaton, const Expectations& expectations,
                          std::size_t listed) {
  const lr::Verdict& verdict = automaton.verdict();
  Severity worst = Severity::Hint;
  for (const lr::Clash& clash : verdict.clashes) {
    worst = std::min(worst, expectations.severity(clash.rule, clash.rival));
    if (worst == Severity::Error) break;
  }
  return {.span = placeOfGrammar(automaton.grammar()),
          .severity = worst,
          .code = code::kMoreConflicts,
          .message =
              fmt::format("{} shift/reduce and {} reduce/reduce conflicts in all; only {} of them {} shown",
                          verdict.shiftReduce, verdict.reduceReduce, counted(listed, "group"),
                          listed == 1 ? "is" : "are")};
}

/// An ambiguity holds for the two sides; any other kind was proven for one state and token only.
std::string exampleNote(const Grammar& grammar, const lr::ConflictGroup& group,
                        const explain::Explanation& explanation) {
  std::string note = showExampleBriefly(grammar, explanation);
  if (group.count > 1 && explanation.kind != explain::Kind::Ambiguous &&
      explanation.kind != explain::Kind::Unknown) {
    note += fmt::format("   (in state {} on {})", explanation.conflict.state.value(),
                        quotedName(grammar, explanation.conflict.token));
  }
  return note;
}

void reportConflicts(const Document& document, const lr::ConflictGroups& groups,
                     const Expectations& expectations, std::vector<Diagnostic>& diagnostics) {
  const lr::Automaton& automaton = *document.automaton();
  const std::vector<lr::ConflictGroup> joined = joinedAsTyped(automaton.grammar(), groups.groups);
  if (groups.cut) diagnostics.push_back(describeTotals(automaton, expectations, joined.size()));
  for (const lr::ConflictGroup& group : joined) {
    diagnostics.push_back(describeConflict(automaton.grammar(), group, expectations));
    if (const explain::Explanation* explanation = document.examples().of(group)) {
      diagnostics.back().notes.push_back(exampleNote(automaton.grammar(), group, *explanation));
    }
  }
}

/// Duplicates are left out: they have a diagnostic that names the cause.
void reportNeverReduced(const lr::Automaton& automaton, std::span<const Duplicate> duplicates,
                        std::size_t limit, std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = automaton.grammar();
  std::vector<RuleId> rules;
  std::ranges::set_difference(automaton.verdict().neverReduced,
                              duplicates | std::views::transform(&Duplicate::rule),
                              std::back_inserter(rules));
  reportAlternatives(grammar, rules, limit, diagnostics, [&](RuleId rule) -> Diagnostic {
    return {
        .code = code::kNeverReduced,
        .message = originOf(grammar, rule) == Origin::MidRule
                       ? "this action never runs: conflicts are settled against it"
                       : spokenRule(grammar, rule) + " is never reduced: conflicts are settled against it"};
  });
}

}  // namespace

Diagnostic describeConflict(const Grammar& grammar, const lr::ConflictGroup& group,
                            const Expectations& expectations) {
  Diagnostic diagnostic{
      .span = grammar.rule(group.rule).span,
      .severity = expectations.severity(group.rule, group.shift ? RuleId{} : group.other.rule),
      .code = group.shift ? code::kShiftReduce : code::kReduceReduce,
      .message = conflictTitle(grammar, group.shift, group.tokens),
      .label = reducingLabel(grammar, group.rule),
      .related = {otherSide(grammar, group)}};
  std::vector<std::string>& notes = diagnostic.notes;
  notes.reserve(4);
  notes.push_back("reduce: " + spokenItem(grammar, reducingItem(grammar, group.rule)));
  if (group.shift) {
    notes.push_back((accepts(grammar, group) ? "accept: " : "shift:  ") + spokenItem(grammar, group.other));
  } else {
    notes.push_back("reduce: " + spokenItem(grammar, reducingItem(grammar, group.other.rule)));
  }
  notes.push_back(statesNote(group));
  if (diagnostic.severity == Severity::Hint) {
    notes.back() += group.shift ? ", allowed by %expect" : ", allowed by %expect-rr";
  }
  const std::string_view excuse =
      expectations.excuse(group.shift ? Expectation::Kind::ShiftReduce : Expectation::Kind::ReduceReduce);
  if (!excuse.empty()) notes.emplace_back(excuse);
  return diagnostic;
}

const explain::Explanation* explanationOf(const Document& document, const Diagnostic& diagnostic) {
  const bool shift = diagnostic.code == code::kShiftReduce;
  if (!shift && diagnostic.code != code::kReduceReduce) return nullptr;
  const Grammar& grammar = *document.grammar();
  for (const auto& [sides, explanation] : document.examples().all()) {
    if (sides.shift == shift && grammar.rule(sides.rule).span == diagnostic.span &&
        otherSide(grammar, {sides.rule, sides.other, shift}).span == diagnostic.related.front().span) {
      return &explanation;
    }
  }
  return nullptr;
}

ConflictChoice::ConflictChoice(const Expectations& expectations, std::size_t mostGroups) : limit(mostGroups) {
  using enum Expectation::Kind;
  const Severity shifts = expectations.severity(ShiftReduce);
  const Severity reductions = expectations.severity(ReduceReduce);
  if (shifts != reductions) first = shifts < reductions ? ShiftReduce : ReduceReduce;
}

lr::ConflictGroups ConflictChoice::from(const lr::Automaton& automaton) const {
  if (!first) return lr::groupConflicts(automaton, limit);
  const auto isFirst = [this](const lr::Clash& clash) {
    return clash.rival.valid() == (first == Expectation::Kind::ReduceReduce);
  };
  lr::ConflictGroups chosen = lr::groupConflicts(automaton, limit, isFirst);
  if (chosen.cut) return chosen;
  lr::ConflictGroups rest = lr::groupConflicts(automaton, limit - chosen.groups.size(), std::not_fn(isFirst));
  std::ranges::move(rest.groups, std::back_inserter(chosen.groups));
  chosen.cut = rest.cut;
  return chosen;
}

void ConflictDiagnoser::diagnose(const Document& document, std::span<const Duplicate> duplicates,
                                 std::vector<Diagnostic>& diagnostics) {
  const lr::Automaton& automaton = *document.automaton();
  const std::size_t limit = document.options().conflictLimit;
  const Expectations expectations(automaton);
  const ConflictChoice choice(expectations, limit);
  const bool complete = document.summary().complete;
  if (revision_ != document.construction().revision() || choice_ != choice) {
    revision_ = document.construction().revision();
    choice_ = choice;
    // Splitting states can end a reduce/reduce conflict, but no shift/reduce conflict.
    groups_ = complete ? choice.from(automaton)
                       : lr::groupConflicts(automaton, limit,
                                            [](const lr::Clash& clash) { return !clash.rival.valid(); });
    groups_.cut = groups_.cut && complete;
  }
  reportConflicts(document, groups_, expectations, diagnostics);
  if (!complete) return;
  expectations.reportMismatches(diagnostics);
  reportNeverReduced(automaton, duplicates, limit, diagnostics);
}

}  // namespace gls::ide
