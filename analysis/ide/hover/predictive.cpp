#include "analysis/ide/hover/predictive.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/hover/chain.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/ll/clash.hpp"

namespace gls::ide {

Lines showPredictions(const ll::Table& table, SymbolId nonterminal, RuleId focus, std::size_t mostLines) {
  constexpr std::size_t kTokensWidth = 32;
  const Grammar& grammar = table.grammar();
  const TokenSet& contested = table.contested(nonterminal);
  const auto inConflict = [&](RuleId rule) { return table.predicts(rule).intersects(contested); };
  const auto all = grammar.rulesOf(nonterminal);
  std::vector<RuleId> shown(all.begin(), all.end());
  std::ranges::stable_sort(shown, {},
                           [&](RuleId rule) { return std::pair(rule != focus, !inConflict(rule)); });
  shown.resize(std::min(shown.size(), mostLines));
  std::ranges::sort(shown);

  Lines rules;
  Lines tokens;
  for (const RuleId rule : shown) {
    std::vector<SymbolId> predicted = inReadingOrder(grammar, table.predicts(rule));
    std::stable_partition(predicted.begin(), predicted.end(),
                          [&](SymbolId token) { return contested.contains(token); });
    rules.push_back(spokenRule(grammar, rule));
    tokens.push_back(predicted.empty() ? "on no token"
                                       : "on " + fitted(spokenNames(grammar, predicted), " ", kTokensWidth));
  }
  Lines lines = sideBySide(rules, tokens, widthOf(rules) + 3);
  const std::size_t width = widthOf(lines) + 3;
  for (std::size_t at = 0; at < shown.size(); ++at) {
    if (inConflict(shown[at])) lines[at] = padded(lines[at], width) + "← conflict";
  }
  if (shown.size() < all.size()) lines.push_back("… " + counted(all.size() - shown.size(), "more rule"));
  lines.insert(lines.begin(), "The LL(1) parser expands");
  return lines;
}

Lines showLl1Conflict(const ll::Table& table, const explain::ChainFinder& chains, SymbolId nonterminal,
                      RuleId focus) {
  constexpr std::size_t kMostLinks = 5;
  const Grammar& grammar = table.grammar();
  const std::vector<ll::Clash> clashes = ll::clashesOf(table, nonterminal);
  if (clashes.empty()) return {};
  auto clash = std::ranges::find_if(
      clashes, [&](const ll::Clash& each) { return each.rule == focus || each.rival == focus; });
  if (clash == clashes.end()) clash = clashes.begin();

  const SymbolId token = clash->tokens.front();
  Lines lines{conflictTitle(grammar, *clash)};
  for (const RuleId rule : {clash->rival, clash->rule}) {
    lines.push_back(
        fmt::format(fmt::runtime(table.starts(rule).contains(token) ? "{} can start with {}:"
                                                                    : "{} can be empty, and {} can follow:"),
                    spokenRule(grammar, rule), quotedName(grammar, token)));
    Lines links = showChain(grammar, chains.predicts(rule, token), token);
    if (links.size() > kMostLinks) {
      links.erase(links.begin() + 2, links.end() - 2);
      links.insert(links.begin() + 2, "…");
    }
    append(lines, sideBySide({}, links, 2));
  }
  return lines;
}

}  // namespace gls::ide
