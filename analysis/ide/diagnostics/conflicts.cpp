#include "analysis/ide/diagnostics/conflicts.hpp"

#include <fmt/format.h>

#include <ranges>

#include "analysis/ide/diagnostics/alternatives.hpp"
#include "analysis/ide/diagnostics/roots.hpp"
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

struct TypedGroup {
  lr::ConflictGroup group;
  /// How many of its conflicts are new.
  std::size_t fresh = 0;
};

/// EBNF makes several rules of one alternative, and so several groups of what its author sees as one.
std::vector<TypedGroup> joinedAsTyped(const Grammar& grammar, std::span<const lr::ConflictGroup> groups,
                                      const ConflictHistory& history) {
  std::vector<TypedGroup> joined;
  std::map<std::tuple<Span, Span, bool>, std::size_t> places;
  for (const lr::ConflictGroup& group : groups) {
    const auto [place, isNew] = places.try_emplace(
        {grammar.rule(group.rule).span, otherSide(grammar, group).span, group.shift}, joined.size());
    if (isNew) {
      joined.push_back({group, history.countNew(group)});
      continue;
    }
    auto& [into, fresh] = joined[place->second];
    fresh += history.countNew(group);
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
                          std::size_t listed, bool cut) {
  const lr::Verdict& verdict = automaton.verdict();
  Severity worst = Severity::Hint;
  for (const lr::Clash& clash : verdict.clashes) {
    worst = std::min(worst, expectations.severity(clash.rule, clash.rival));
    if (worst == Severity::Error) break;
  }
  return {.span = placeOfGrammar(automaton.grammar()),
          .severity = worst,
          .code = code::kMoreConflicts,
          .message = fmt::format("{} shift/reduce and {} reduce/reduce conflicts in all{}",
                                 verdict.shiftReduce, verdict.reduceReduce,
                                 cut ? fmt::format("; only {} of them {} shown", counted(listed, "group"),
                                                   listed == 1 ? "is" : "are")
                                     : ", shown as " + counted(listed, "group"))};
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

void markIfNew(std::size_t fresh, std::size_t count, Diagnostic& diagnostic) {
  if (fresh == 0) return;
  markNew(diagnostic);
  if (fresh < count)
    diagnostic.notes.push_back(fmt::format("{} of them {} new", fresh, fresh == 1 ? "is" : "are"));
}

Diagnostic describeRoot(const Document& document, const explain::Root& root, const Expectations& expectations,
                        const ConflictHistory& history) {
  const Grammar& grammar = *document.grammar();
  Diagnostic diagnostic = describeConflict(grammar, root.all, expectations);
  widenToRoot(grammar, document.text().view(), root, diagnostic);
  std::size_t fresh = 0;
  for (const std::size_t at : root.clashes) {
    const lr::Clash& clash = document.automaton()->verdict().clashes[at];
    diagnostic.severity = std::min(diagnostic.severity, expectations.severity(clash.rule, clash.rival));
    fresh += history.countNew(clash);
  }
  markIfNew(fresh, root.all.count, diagnostic);
  if (const explain::Explanation* explanation = document.examples().of(root.sample))
    diagnostic.notes.push_back(exampleNote(grammar, root.all, *explanation));
  return diagnostic;
}

void reportConflicts(const Document& document, const ConflictFindings& findings,
                     const Expectations& expectations, const ConflictHistory& history,
                     std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = *document.grammar();
  std::vector<TypedGroup> joined = joinedAsTyped(grammar, findings.loose.groups, history);
  if (document.options().since) std::erase_if(joined, [](const TypedGroup& each) { return each.fresh == 0; });
  // Folding can make a flood look small.
  constexpr std::size_t kFlood = 1000;
  const Summary& summary = document.summary();
  const bool flood =
      summary.complete && !document.options().since && summary.shiftReduce + summary.reduceReduce >= kFlood;
  if (findings.loose.cut || flood)
    diagnostics.push_back(describeTotals(*document.automaton(), expectations,
                                         findings.roots.size() + joined.size(), findings.loose.cut));
  for (const explain::Root& root : findings.roots)
    diagnostics.push_back(describeRoot(document, root, expectations, history));
  for (const auto& [group, fresh] : joined) {
    Diagnostic& diagnostic = diagnostics.emplace_back(describeConflict(grammar, group, expectations));
    markIfNew(fresh, group.count, diagnostic);
    if (const explain::Explanation* explanation = document.examples().of(group))
      diagnostic.notes.push_back(exampleNote(grammar, group, *explanation));
  }
}

/// Takes the clashes in turns, each for the first filter that wants it, until the limit is reached.
lr::ConflictGroups groupInTurns(const lr::Automaton& automaton, std::size_t limit, const ClashFilter& wanted,
                                const std::vector<ClashFilter>& turns) {
  lr::ConflictGroups chosen;
  for (auto turn = turns.begin(); !chosen.cut; ++turn) {
    lr::ConflictGroups more =
        lr::groupConflicts(automaton, limit - chosen.groups.size(), [&](const lr::Clash& clash) {
          return wanted(clash) &&
                 std::ranges::find_if(turns, [&](const ClashFilter& each) { return each(clash); }) == turn;
        });
    std::ranges::move(more.groups, std::back_inserter(chosen.groups));
    chosen.cut = more.cut;
    if (turn == turns.end()) break;
  }
  return chosen;
}

std::vector<ClashFilter> turnsOf(std::optional<Expectation::Kind> first) {
  if (!first) return {};
  return {[first](const lr::Clash& clash) {
    return clash.rival.valid() == (first == Expectation::Kind::ReduceReduce);
  }};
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
    if (sides.shift == shift && grammar.rule(sides.rule).span.begin == diagnostic.span.begin &&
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
  return groupInTurns(automaton, limit, [](const lr::Clash&) { return true; }, turnsOf(first));
}

ConflictFindings ConflictChoice::findingsIn(const lr::Automaton& automaton, const ClashFilter& wanted,
                                            const ClashFilter& urgent) const {
  const std::vector<lr::Clash>& clashes = automaton.verdict().clashes;
  std::vector<bool> taken(clashes.size());
  const ClashFilter left = [&](const lr::Clash& clash) {
    return !taken[&clash - clashes.data()] && (!wanted || wanted(clash));
  };
  // Half of the room is kept for the rest, among which may be the one conflict that matters.
  ConflictFindings findings{explain::rootsOf(automaton, limit / 2, left), {}};
  for (const explain::Root& root : findings.roots) {
    for (const std::size_t at : root.clashes) taken[at] = true;
  }
  std::vector<ClashFilter> turns = turnsOf(first);
  findings.loose = groupInTurns(automaton, limit - findings.roots.size(), left, turns);
  if (findings.loose.cut && urgent) {
    turns.insert(turns.begin(), urgent);
    findings.loose = groupInTurns(automaton, limit - findings.roots.size(), left, turns);
  }
  return findings;
}

void ConflictDiagnoser::diagnose(const Document& document, std::span<const Duplicate> duplicates,
                                 std::vector<Diagnostic>& diagnostics) {
  const lr::Automaton& automaton = *document.automaton();
  const std::size_t limit = document.options().conflictLimit;
  const Expectations expectations(automaton);
  const ConflictChoice choice(expectations, limit);
  const bool complete = document.summary().complete;
  const bool otherwiseNew = history_.update(document, expectations);
  if (otherwiseNew || revision_ != document.construction().revision() || choice_ != choice) {
    revision_ = document.construction().revision();
    choice_ = choice;
    const auto isNew = [this](const lr::Clash& clash) { return history_.isNew(clash); };
    // Splitting states can end a reduce/reduce conflict, but no shift/reduce conflict.
    const auto wanted = [&](const lr::Clash& clash) {
      return (complete || !clash.rival.valid()) && (!document.options().since || isNew(clash));
    };
    findings_ = choice.findingsIn(automaton, wanted, isNew);
    findings_.loose.cut = findings_.loose.cut && complete;
  }
  reportConflicts(document, findings_, expectations, history_, diagnostics);
  history_.reportEditedRules(automaton.grammar(), diagnostics);
  if (!complete) return;
  expectations.reportMismatches(diagnostics);
  reportNeverReduced(automaton, duplicates, limit, diagnostics);
}

}  // namespace gls::ide
