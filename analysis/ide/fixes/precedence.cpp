#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "analysis/ide/fixes/precedence_plan.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/lr/workshop.hpp"
#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/transform.hpp"

namespace gls::ide {
namespace {

/// A bracket or a comma ends many rules, which would all get its level.
bool isKeyword(const Grammar& grammar, SymbolId token) {
  return token.valid() && !isPunctuation(grammar.name(token));
}

void planPrefixRule(const Grammar& grammar, const OperatorTable& table, RuleId rule, Rank rank,
                    PrecedencePlan& plan) {
  const SymbolId source = grammar.rule(rule).precedenceSymbol;
  const bool sign = source.valid() && usualInfixRank(grammar.name(source));
  const bool free =
      !sign && !table.continues(source) && (grammar.rhs(rule).size() == 2 || isKeyword(grammar, source));
  const bool minus = sign && usualInfixRank(grammar.name(source)) == Rank::Sum;
  plan.declare(rule, rank, free, rank == Rank::Open ? "LOWEST" : minus ? "UMINUS" : "UNARY");
}

void planInfixRule(const Grammar& grammar, const OperatorTable& table, RuleId rule, Rank rank,
                   Associativity associativity, PrecedencePlan& plan) {
  for (const SymbolId token : explain::operatorTokensOf(grammar, grammar.rhs(rule)[1]))
    plan.declare(token, rank, associativity);
  plan.lend(rule, table.operatorOf(rule));
}

Proposal usualLevels(const Site& site, const OperatorTable& table, SymbolId operand) {
  const Grammar& grammar = site.grammar;
  PrecedencePlan plan(site, &table);
  // Infix rules first: the tokens of one `op` go on one level.
  for (const bool prefix : {false, true}) {
    for (const RuleId rule : table.rules()) {
      const std::optional<Rank> rank = table.rankOf(rule);
      if (!rank || table.isPrefix(rule) != prefix || grammar.precedence(rule).level != 0) continue;
      if (prefix) {
        planPrefixRule(grammar, table, rule, *rank, plan);
      } else {
        planInfixRule(grammar, table, rule, *rank, usualAssociativity(*rank), plan);
      }
    }
  }
  for (const SymbolId token : table.tokens()) {
    if (const std::optional<Rank> rank = table.rankOf(token))
      plan.declare(token, *rank, usualAssociativity(*rank));
  }
  return {Remedy::Levels,
          fmt::format("Give the operators of {} the usual precedence", quotedName(grammar, operand)),
          plan.edits()};
}

/// `E → E op E` has one level for all of `op`, so each of its tokens needs an alternative of its own.
Proposal usualLevelsAfterInlining(const Site& site, SymbolId operand, SymbolId signs) {
  const std::vector<TextEdit> inlining = rewrite::inlineAll(site.subject, {&signs, 1}).edits;
  if (inlining.empty()) return {};
  const std::string text = rewrite::applied(site.subject.text, inlining);
  const std::unique_ptr<Reader> reader = site.subject.dialect.makeReader();
  const std::shared_ptr<const Grammar> grammar =
      reader->read(text, std::nullopt, site.subject.options).grammar;
  if (!grammar) return {};
  lr::Workshop workshop;
  const Site inlined({text, reader->tree(), *grammar, site.subject.dialect, site.subject.options}, *reader,
                     &workshop.build(grammar, {}));
  for (const SymbolId symbol : grammar->nonterminals()) {
    if (grammar->name(symbol) != site.grammar.name(operand)) continue;
    const Proposal levels = usualLevels(inlined, OperatorTable(*inlined.automaton, symbol), symbol);
    return {Remedy::Levels,
            fmt::format("Inline {}, and give its operators the usual precedence",
                        quotedName(site.grammar, signs)),
            rewrite::composed(site.subject.text, inlining, levels.edits)};
  }
  return {};
}

/// `rank` is where it goes; `how` says so, where that is not the usual place.
Proposal oneOperator(const Site& site, const OperatorTable& table, RuleId rule, Associativity associativity,
                     Rank rank, std::string_view how = {}) {
  const Grammar& grammar = site.grammar;
  PrecedencePlan plan(site, &table);
  planInfixRule(grammar, table, rule, rank, associativity, plan);
  std::string title = fmt::format("Make {} {}-associative{}", quotedName(grammar, grammar.rhs(rule)[1]),
                                  associativity == Associativity::Left ? "left" : "right", how);
  // Its prefix rule would silently get the same level.
  for (const RuleId other : table.rules()) {
    const auto rhs = grammar.rhs(other);
    if (rhs.size() != 2 || rhs[0] != table.operatorOf(rule)) continue;
    planPrefixRule(grammar, table, other, Rank::Unary, plan);
    title += ", and tighter as a prefix";
  }
  return {Remedy::Associativity, std::move(title), plan.edits(),
          !how.empty() || associativity != usualAssociativity(rank)};
}

void proposeAssociativities(const Site& site, const OperatorTable& table, RuleId rule, Proposals& proposals) {
  const bool alone = std::ranges::all_of(table.continuations(), [&](const explain::Continuation& each) {
    return each.token == table.operatorOf(rule);
  });
  const std::optional<Rank> rank = table.rankOf(rule);
  for (const Associativity side : {Associativity::Left, Associativity::Right}) {
    if (rank || alone) {
      proposals.push_back(oneOperator(site, table, rule, side, rank.value_or(Rank::Postfix)));
    } else {
      proposals.push_back(oneOperator(site, table, rule, side, Rank::Postfix, ", binding tightest"));
      proposals.push_back(oneOperator(site, table, rule, side, Rank::Open, ", binding loosest"));
    }
  }
}

/// `E → E E` has no operator to carry its level, so the tokens that can begin its second operand get that
/// level.
void proposeApplication(const Site& site, const OperatorTable& table, RuleId rule, Proposals& proposals) {
  PrecedencePlan plan(site, &table);
  for (const lr::Clash& clash : site.automaton->verdict().clashes) {
    if (clash.rule != rule || clash.rival.valid()) continue;
    clash.tokens.forEach([&](SymbolId token) {
      if (!table.continues(token)) plan.declare(token, Rank::Application, Associativity::Left);
    });
  }
  plan.declare(rule, Rank::Application, false, "APPLY");
  proposals.push_back({Remedy::Associativity,
                       fmt::format("Make {} left-associative", spokenRule(site.grammar, rule)), plan.edits(),
                       true});
}

/// `if c then S` beside `if c then S else S`, or `ε` beside `else S`.
bool isDangling(const Grammar& grammar, const lr::ConflictGroup& group) {
  const auto shorter = grammar.rhs(group.rule);
  const auto longer = grammar.rhs(group.other.rule);
  // The `else` may have a rule of its own.
  const bool named = plainWordOf(grammar.name(group.tokens.front())).find("else") != std::string::npos;
  if (named && group.other.dot == 0) return true;
  if (!std::ranges::equal(shorter, longer.first(group.other.dot)) || grammar.isTerminal(longer.back()))
    return false;
  if (shorter.empty()) return grammar.rule(group.rule).lhs == grammar.rule(group.other.rule).lhs;
  return explain::lastOperandOf(grammar, group.rule).valid();
}

std::string levelNameBelow(const Grammar& grammar, SymbolId token) {
  std::string word;
  for (const unsigned char c : grammar.name(token)) {
    if (std::isalnum(c) != 0 || c == '_') word += static_cast<char>(std::toupper(c));
  }
  return "NO_" + (word.empty() ? "MORE" : word);
}

}  // namespace

void proposeOperatorLevels(const Site& site, const lr::ConflictGroup& group, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const SymbolId operand = explain::lastOperandOf(grammar, group.rule);
  if (!group.shift || !operand.valid() || !site.offers("%left")) return;
  const OperatorTable table(*site.automaton, operand);
  if (std::ranges::equal(grammar.rhs(group.rule), std::array{operand, operand}))
    proposeApplication(site, table, group.rule, proposals);
  if (!table.continues(group.tokens.front())) return;

  const SymbolId sign = table.operatorOf(group.rule);
  if (sign.valid() && grammar.precedence(group.rule).level == 0 && table.isPrefix(group.rule)) {
    PrecedencePlan plan(site, &table);
    planPrefixRule(grammar, table, group.rule, Rank::Unary, plan);
    proposals.push_back({Remedy::Associativity,
                         fmt::format("Make prefix {} bind tightly", quotedName(grammar, sign)), plan.edits(),
                         table.rankOf(group.rule) != Rank::Unary});
  } else if (sign.valid() && grammar.precedence(group.rule).level == 0) {
    if (grammar.rhs(group.rule)[0] == operand) proposeAssociativities(site, table, group.rule, proposals);
  } else {
    // The rule has its level, so it is the token that lacks one.
    const auto lacking =
        std::ranges::find(table.continuations(), group.tokens.front(), &explain::Continuation::token);
    proposeAssociativities(site, table, lacking->rule, proposals);
  }
  proposals.push_back(usualLevels(site, table, operand));
  const SymbolId middle = grammar.rhs(group.rule)[1];
  if (sign.valid() && !table.isPrefix(group.rule) && !grammar.isTerminal(middle) &&
      !table.rankOf(group.rule) && grammar.symbol(middle).origin == Origin::Written)
    proposals.push_back(usualLevelsAfterInlining(site, operand, middle));
}

void proposePreferences(const Site& site, const lr::ConflictGroup& group, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const SymbolId token = group.tokens.front();
  if (!group.shift || token == kEndMarker || !site.offers("%prec")) return;
  if (grammar.symbol(grammar.rule(group.rule).lhs).origin != Origin::Written) return;
  const bool dangling = isDangling(grammar, group);
  if (const SymbolId operand = explain::lastOperandOf(grammar, group.rule); operand.valid() && !dangling) {
    const OperatorTable table(*site.automaton, operand);
    if (table.continues(token) && (table.rankOf(group.rule) || grammar.rhs(group.rule)[0] == operand)) return;
  }

  PrecedencePlan plan(site, nullptr);
  const SymbolId source = grammar.rule(group.rule).precedenceSymbol;
  const bool free = dangling && source != token && isKeyword(grammar, source);
  plan.declare(group.rule, Rank::Yielding, free, levelNameBelow(grammar, token));
  plan.declare(token, Rank::Open, Associativity::None);
  proposals.push_back(preferenceForShift(grammar, group, plan.edits()));
}

Proposal preferenceForShift(const Grammar& grammar, const lr::ConflictGroup& group,
                            std::vector<TextEdit> edits) {
  const std::string token = quotedName(grammar, group.tokens.front());
  if (!isDangling(grammar, group)) {
    return {Remedy::Preference,
            fmt::format("Shift {} rather than reduce {}", token, spokenRule(grammar, group.rule)),
            std::move(edits), true};
  }
  const auto rhs = grammar.rhs(group.rule);
  const bool opens =
      !rhs.empty() && (grammar.isTerminal(rhs[0]) || plainWordOf(grammar.name(rhs[0])) == "if");
  return {Remedy::DanglingElse,
          fmt::format("Attach {} to the nearest {}", token,
                      opens ? quotedName(grammar, rhs[0]) : "rule that can take it"),
          std::move(edits)};
}

}  // namespace gls::ide
