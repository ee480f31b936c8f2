#include <fmt/format.h>

#include <algorithm>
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
  if (!token.valid()) return false;
  std::string name = grammar.name(token);
  std::ranges::transform(name, name.begin(),
                         [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  return name.find("par") == name.npos && name.find("brac") == name.npos &&
         std::ranges::any_of(name, [](unsigned char c) { return std::isalpha(c) != 0; });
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

Proposal oneOperator(const Site& site, const OperatorTable& table, RuleId rule, Associativity associativity) {
  const Grammar& grammar = site.grammar;
  const std::optional<Rank> rank = table.rankOf(rule);
  const SymbolId sign = table.operatorOf(rule);
  PrecedencePlan plan(site, &table);
  planInfixRule(grammar, table, rule, rank.value_or(Rank::Postfix), associativity, plan);
  std::string title = fmt::format("Make {} {}-associative", quotedName(grammar, grammar.rhs(rule)[1]),
                                  associativity == Associativity::Left ? "left" : "right");
  // Its prefix rule would silently get the same level.
  for (const RuleId other : table.rules()) {
    if (!table.isPrefix(other) || grammar.rhs(other).size() != 2 || grammar.rhs(other)[0] != sign) continue;
    planPrefixRule(grammar, table, other, Rank::Unary, plan);
    title += ", and tighter as a prefix";
  }
  const bool alone = std::ranges::all_of(
      table.continuations(), [&](const explain::Continuation& each) { return each.token == sign; });
  if (!rank && !alone) title += ", binding tightest";
  const bool usual = associativity == (rank ? usualAssociativity(*rank) : Associativity::Left);
  return {Remedy::Associativity, std::move(title), plan.edits(), !usual || (!rank && !alone)};
}

/// `if c then S` beside `if c then S else S`, or `ε` beside `else S`.
bool isDangling(const Grammar& grammar, const lr::ConflictGroup& group) {
  const auto shorter = grammar.rhs(group.rule);
  const auto longer = grammar.rhs(group.other.rule);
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
  if (!table.continues(group.tokens.front())) return;

  const SymbolId sign = table.operatorOf(group.rule);
  if (sign.valid() && grammar.precedence(group.rule).level == 0 && table.isPrefix(group.rule)) {
    PrecedencePlan plan(site, &table);
    planPrefixRule(grammar, table, group.rule, Rank::Unary, plan);
    proposals.push_back({Remedy::Associativity,
                         fmt::format("Make prefix {} bind tightly", quotedName(grammar, sign)), plan.edits(),
                         table.rankOf(group.rule) != Rank::Unary});
  } else if (sign.valid() && grammar.precedence(group.rule).level == 0 &&
             grammar.rhs(group.rule)[0] == operand) {
    for (const Associativity side : {Associativity::Left, Associativity::Right})
      proposals.push_back(oneOperator(site, table, group.rule, side));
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
    if (table.continues(token) && table.rankOf(token) && table.rankOf(group.rule)) return;
  }

  PrecedencePlan plan(site, nullptr);
  const SymbolId source = grammar.rule(group.rule).precedenceSymbol;
  const bool free = dangling && source != token && isKeyword(grammar, source);
  plan.declare(group.rule, Rank::Yielding, free, levelNameBelow(grammar, token));
  plan.declare(token, Rank::Open, Associativity::None);
  const auto rhs = grammar.rhs(group.rule);
  const SymbolId opener = !rhs.empty() && grammar.isTerminal(rhs[0]) ? rhs[0] : SymbolId{};
  if (dangling) {
    proposals.push_back({Remedy::DanglingElse,
                         fmt::format("Attach {} to the nearest {}", quotedName(grammar, token),
                                     opener.valid() ? quotedName(grammar, opener) : "rule that can take it"),
                         plan.edits()});
  } else {
    proposals.push_back({Remedy::Preference,
                         fmt::format("Shift {} rather than reduce {}", quotedName(grammar, token),
                                     spokenRule(grammar, group.rule)),
                         plan.edits(), true});
  }
}

}  // namespace gls::ide
