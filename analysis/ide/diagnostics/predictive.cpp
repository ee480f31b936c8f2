#include "analysis/ide/diagnostics/predictive.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "analysis/explain/working/chain.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/ll/clash.hpp"
#include "analysis/ll/left_recursion.hpp"

namespace gls::ide {
namespace {

/// `S ⇒ A a ⇒ S d a`
std::string derivationAlong(const Grammar& grammar, const ll::LeftRecursion& cycle) {
  constexpr std::size_t kMostSteps = 5;
  const SymbolId first = grammar.rule(cycle.front().rule).lhs;
  std::vector<SymbolId> form{first};
  std::string text = spokenName(grammar, first);
  for (const Item item : std::span(cycle).first(std::min(cycle.size(), kMostSteps))) {
    const auto rhs = grammar.rhs(item.rule);
    form.insert(form.erase(form.begin()), rhs.begin(), rhs.end());
    text += " ⇒ " + spokenSymbols(grammar, form);
    if (item.dot == 0) continue;
    form.erase(form.begin(), form.begin() + item.dot);
    text += " ⇒* " + spokenSymbols(grammar, form);
  }
  return cycle.size() > kMostSteps ? fmt::format("{} ⇒* {} …", text, spokenName(grammar, first)) : text;
}

Diagnostic describeLeftRecursion(const Grammar& grammar, const ll::LeftRecursion& cycle) {
  constexpr std::size_t kMostRelated = 8;
  const auto startsWith = [&](Item item) {
    return "this can start with " + quotedName(grammar, grammar.next(item));
  };
  const Rule& rule = grammar.rule(cycle.front().rule);
  Diagnostic diagnostic{
      .span = rule.span,
      .severity = grammar.policy().conflictSeverity,
      .code = code::kLeftRecursion,
      .message = fmt::format("{} is {}left-recursive: {}", quotedName(grammar, rule.lhs),
                             cycle.size() > 1 ? "indirectly " : "", derivationAlong(grammar, cycle)),
      .label = startsWith(cycle.front())};
  for (const Item item : std::span(cycle).first(std::min(cycle.size(), kMostRelated)).subspan(1)) {
    diagnostic.related.push_back({grammar.rule(item.rule).span, "and " + startsWith(item)});
  }
  const auto hidden = std::ranges::find_if(cycle, [](Item item) { return item.dot > 0; });
  if (hidden != cycle.end()) {
    diagnostic.notes = {fmt::format("hidden behind {}, which can be empty",
                                    listedNames(grammar, grammar.rhs(hidden->rule).first(hidden->dot)))};
  }
  return diagnostic;
}

Diagnostic describeLl1Clash(const Grammar& grammar, const explain::ChainFinder& chains,
                            const ll::Clash& clash) {
  using Kind = ll::Clash::Kind;
  const Rule& rule = grammar.rule(clash.rule);
  const SymbolId token = clash.tokens.front();
  const std::string name = quotedName(grammar, token);
  Diagnostic diagnostic{
      .span = rule.span,
      .severity = grammar.policy().conflictSeverity,
      .code = code::kLl1Conflict,
      .message = conflictTitle(grammar, clash),
      .label = clash.kind == Kind::FirstFirst ? "this can start with " + name : "this can be empty"};
  const Span rival = grammar.rule(clash.rival).span;
  if (grammar.symbol(rule.lhs).origin == Origin::Helper && clash.kind == Kind::FirstFollow) {
    diagnostic.label = fmt::format("on {}, this can go on or end", name);
  } else if (rival == rule.span) {
    diagnostic.notes = {fmt::format("the choice is between {} and {}", spokenRule(grammar, clash.rival),
                                    spokenRule(grammar, clash.rule))};
  } else {
    diagnostic.related.push_back({rival, clash.kind == Kind::FirstFollow ? "this can start with " + name
                                         : clash.kind == Kind::FirstFirst
                                             ? "this can start with " + name + " too"
                                             : "this can be empty too"});
  }
  if (clash.kind == Kind::FirstFirst) return diagnostic;
  for (const explain::Link& link : chains.inFollow(rule.lhs, token)) {
    if (link.kind != explain::Link::Kind::Precedes || grammar.isStartRule(link.item.rule)) continue;
    diagnostic.related.push_back({grammar.rhsSpans(link.item.rule)[link.item.dot],
                                  fmt::format("{} can follow {} here", name, quotedName(grammar, rule.lhs))});
  }
  return diagnostic;
}

/// The rules that EBNF made of one alternative count as one.
std::vector<ll::Clash> clashesAsTyped(const ll::Table& table, SymbolId nonterminal) {
  const Grammar& grammar = table.grammar();
  std::vector<ll::Clash> joined;
  std::map<std::tuple<Span, Span, ll::Clash::Kind>, std::size_t> places;
  for (const ll::Clash& clash : ll::clashesOf(table, nonterminal)) {
    const auto [place, isNew] = places.try_emplace(
        {grammar.rule(clash.rule).span, grammar.rule(clash.rival).span, clash.kind}, joined.size());
    if (isNew) joined.push_back(clash);
    joined[place->second].tokens.unite(clash.tokens);
  }
  return joined;
}

}  // namespace

void reportLeftRecursion(const Grammar& grammar, std::size_t limit, std::vector<Diagnostic>& diagnostics) {
  for (const ll::LeftRecursion& cycle : ll::findLeftRecursion(grammar, limit)) {
    diagnostics.push_back(describeLeftRecursion(grammar, cycle));
  }
}

void reportLl1Conflicts(const ll::Table& table, const FirstFollow& sets, std::size_t limit,
                        std::vector<Diagnostic>& diagnostics) {
  if (table.conflictCount() == 0) return;
  const Grammar& grammar = table.grammar();
  const explain::ChainFinder chains(grammar, sets);
  std::size_t shown = 0;
  for (const SymbolId nonterminal : grammar.nonterminals()) {
    for (const ll::Clash& clash : clashesAsTyped(table, nonterminal)) {
      if (shown++ < limit) {
        diagnostics.push_back(describeLl1Clash(grammar, chains, clash));
        continue;
      }
      diagnostics.push_back({.span = placeOfGrammar(grammar),
                             .severity = grammar.policy().conflictSeverity,
                             .code = code::kMoreConflicts,
                             .message = fmt::format("{} in all; only {} of them {} shown",
                                                    counted(table.conflictCount(), "LL(1) conflict"),
                                                    counted(limit, "group"), limit == 1 ? "is" : "are")});
      return;
    }
  }
}

}  // namespace gls::ide
