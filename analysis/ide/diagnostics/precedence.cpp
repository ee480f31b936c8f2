#include "analysis/ide/diagnostics/precedence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// Why precedence leaves a rule's conflicts as they are; none if it has no conflict.
std::optional<std::string> whyUnsettled(const lr::Automaton& automaton, std::span<const RuleId> rules) {
  const Grammar& grammar = automaton.grammar();
  const auto among = [&](RuleId rule) { return std::ranges::find(rules, rule) != rules.end(); };
  bool reductions = false;
  TokenSet shifted = grammar.noTokens();
  for (const lr::Clash& clash : automaton.verdict().clashes) {
    if (!among(clash.rule) && !among(clash.rival)) continue;
    reductions = reductions || clash.rival.valid();
    if (!clash.rival.valid()) shifted.unite(clash.tokens);
  }
  if (shifted.empty()) {
    if (!reductions) return std::nullopt;
    return "the conflict is reduce/reduce, and precedence chooses only between a shift and a reduction";
  }
  std::vector<SymbolId> bare = shifted.elements();
  std::erase_if(bare, [&](SymbolId token) { return grammar.symbol(token).precedence.level != 0; });
  if (grammar.precedence(rules.front()).level == 0) bare = {grammar.rule(rules.front()).precedenceSymbol};
  if (bare.empty())
    return listedNames(grammar, shifted.elements()) + " is on the same level, which has no associativity";
  return fmt::format("{} {} no precedence", listedNames(grammar, bare), bare.size() == 1 ? "has" : "have");
}

/// The rules of the alternative that holds a `%prec`. `ranked` is in the order of the text.
std::vector<RuleId> rulesOfPrec(const Grammar& grammar, std::span<const RuleId> ranked, const Mention& prec) {
  const auto beginOf = [&](RuleId rule) { return grammar.rule(rule).span.begin; };
  std::vector<RuleId> rules;
  for (auto each = std::ranges::upper_bound(ranked, prec.span.begin, {}, beginOf); each != ranked.begin();) {
    --each;
    if (grammar.rule(*each).precedenceSymbol != prec.symbol) break;
    if (!rules.empty() && beginOf(*each) != beginOf(rules.front())) break;
    rules.push_back(*each);
  }
  return rules;
}

void reportIdlePrecs(const lr::Automaton& automaton, const PrecedenceUse& use, const BitSet<SymbolId>& lent,
                     std::size_t limit, std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = automaton.grammar();
  std::vector<RuleId> ranked;
  for (const RuleId rule : grammar.allRules()) {
    if (lent.contains(grammar.rule(rule).precedenceSymbol)) ranked.push_back(rule);
  }
  std::ranges::sort(ranked, {}, [&](RuleId rule) { return grammar.rule(rule).span; });
  for (const Mention& mention : grammar.mentions()) {
    if (mention.role != Mention::Role::RulePrecedence || limit == 0) continue;
    const std::vector<RuleId> rules = rulesOfPrec(grammar, ranked, mention);
    const auto excused = [&](RuleId rule) { return use.rules.contains(rule) || !grammar.useful(rule); };
    if (rules.empty() || std::ranges::any_of(rules, excused)) continue;
    // The reader may have said it already.
    if (std::ranges::find(diagnostics, mention.span, &Diagnostic::span) != diagnostics.end()) continue;
    const std::optional<std::string> reason = whyUnsettled(automaton, rules);
    diagnostics.push_back(
        {.span = mention.span,
         .severity = reason ? Severity::Information : Severity::Hint,
         .code = code::kUselessPrecedence,
         .message = "%prec has no effect: " + reason.value_or("this alternative is in no conflict"),
         .unnecessary = !reason});
    --limit;
  }
}

}  // namespace

PrecedenceUse::PrecedenceUse(const lr::Automaton& automaton)
    : rules(automaton.grammar().rules().size()), tokens(automaton.grammar().noTokens()) {
  for (const lr::Settlement& settlement : automaton.settlements()) {
    rules.insert(settlement.rule);
    tokens.insert(settlement.token);
  }
}

void reportUselessPrecedence(const lr::Automaton& automaton, const PrecedenceUse& use, std::size_t limit,
                             std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = automaton.grammar();
  BitSet<SymbolId> lent(grammar.symbolCount());
  for (const Mention& mention : grammar.mentions()) {
    if (mention.role == Mention::Role::RulePrecedence) lent.insert(mention.symbol);
  }
  if (!lent.empty()) reportIdlePrecs(automaton, use, lent, limit, diagnostics);

  TokenSet working = use.tokens;
  use.rules.forEach([&](RuleId rule) { working.insert(grammar.rule(rule).precedenceSymbol); });
  for (const Mention& mention : grammar.mentions()) {
    if (mention.role != Mention::Role::Precedence || working.contains(mention.symbol) || limit == 0) continue;
    // A token that nothing uses has a diagnostic of its own.
    if (!grammar.useful(mention.symbol) && !lent.contains(mention.symbol)) continue;
    diagnostics.push_back({.span = mention.span,
                           .severity = Severity::Hint,
                           .code = code::kUselessPrecedence,
                           .message = fmt::format("the precedence of {} settles no conflict",
                                                  quotedName(grammar, mention.symbol))});
    --limit;
  }
}

}  // namespace gls::ide
