#include "analysis/rewrite/transform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "analysis/rewrite/transform/steps.hpp"
#include "analysis/rewrite/transform/write_back.hpp"

namespace gls::rewrite {
namespace {

/// An editor asks at every move of the cursor.
constexpr std::size_t kMostRefactoredSymbols = 10'000;

struct Step {
  void (*run)(RuleSet& rules, SymbolId target);
  /// `{}` is the target.
  std::string_view title;
};

/// In the order of `Transformation`.
constexpr std::array<Step, 6> kSteps = {{
    {removeLeftRecursion, "Remove the left recursion of '{}'"},
    {leftFactor, "Left-factor '{}'"},
    {removeUseless, "Remove all useless symbols"},
    {removeEmpty, "Remove the empty rule of '{}'"},
    {inlineRule, "Inline '{}'"},
    {ebnfToBnf, "Convert '{}' to plain BNF"},
}};

Rewritten rewritten(const Subject& subject, RuleSet& rules, const Step& step, SymbolId target) {
  Rewritten result;
  try {
    step.run(rules, target);
    if (rules.changed()) result.edits = writeBack(subject, rules);
    result.notes = rules.notes();
  } catch (const Refusal& refusal) {
    const SymbolId about = target.valid() ? target : rules.starts().front();
    result.notes = {
        {subject.grammar.symbol(about).span, fmt::format("nothing is changed: {}", refusal.what())}};
  }
  std::ranges::stable_sort(result.notes, {}, &Note::span);
  return result;
}

/// The nonterminal whose rule holds `offset`, and the one whose name is there.
std::pair<SymbolId, SymbolId> nonterminalsAt(const Grammar& grammar, const Outline& outline, Offset offset) {
  const auto startOf = [&](const TypedRule& rule) { return outline.span(rule.first).begin; };
  const auto after = std::ranges::upper_bound(outline.rules(), offset, {}, startOf);
  if (after == outline.rules().begin()) return {};
  const TypedRule& typed = *std::prev(after);
  if (offset > outline.gapSpan(typed.last).begin) return {};
  const Span head = outline.span(typed.head);
  SymbolId owner;
  SymbolId named;
  for (const RuleId id : grammar.allRules()) {
    if (grammar.rule(id).head != head) continue;
    owner = grammar.rule(id).lhs;
    if (head.touches(offset)) named = owner;
    for (std::size_t at = 0; at < grammar.rhs(id).size(); ++at) {
      const Symbol& symbol = grammar.symbol(grammar.rhs(id)[at]);
      const Span span = grammar.rhsSpans(id)[at];
      if (!symbol.terminal && symbol.origin == Origin::Written && span.touches(offset))
        named = grammar.rhs(id)[at];
    }
  }
  return {owner, named};
}

}  // namespace

Rewritten transform(const Subject& subject, Transformation transformation, SymbolId target) {
  const Outline outline(subject.text, subject.tree);
  if (std::ranges::all_of(outline.rules(), &TypedRule::broken))
    return {{}, {{{}, "nothing is changed: the file has no rule that can be rewritten"}}};
  RuleSet rules(subject.grammar, outline, kMostNewSymbols);
  return rewritten(subject, rules, kSteps[static_cast<std::size_t>(transformation)], target);
}

Rewritten inlineAll(const Subject& subject, std::span<const SymbolId> targets) try {
  const Outline outline(subject.text, subject.tree);
  RuleSet rules(subject.grammar, outline, kMostRefactoredSymbols);
  for (const SymbolId target : targets) inlineRule(rules, target);
  if (!rules.notes().empty()) return {{}, rules.notes()};
  return {writeBack(subject, rules), {}};
} catch (const Refusal& refusal) {
  return {{}, {{subject.grammar.symbol(targets.front()).span, refusal.what()}}};
}

std::vector<Refactoring> refactoringsAt(const Subject& subject, Offset offset) {
  const Outline outline(subject.text, subject.tree);
  const auto [owner, named] = nonterminalsAt(subject.grammar, outline, offset);
  if (!owner.valid() || std::ranges::all_of(outline.rules(), &TypedRule::broken)) return {};
  RuleSet rules(subject.grammar, outline, kMostRefactoredSymbols);
  std::vector<Refactoring> offers;
  for (const Step& step : kSteps) {
    SymbolId target = step.run == inlineRule ? named : owner;
    if (!target.valid()) continue;
    std::string title = fmt::format(fmt::runtime(step.title), subject.grammar.name(target));
    if (step.run == removeUseless) {
      if (!rules.hasUselessRule(target)) continue;
      target = {};
    }
    Rewritten result = rewritten(subject, rules, step, target);
    rules.reset();
    if (!result.edits.empty() || !result.notes.empty())
      offers.push_back({std::move(title), std::move(result)});
  }
  return offers;
}

}  // namespace gls::rewrite
