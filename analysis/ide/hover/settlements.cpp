#include "analysis/ide/hover/settlements.hpp"

#include <array>
#include <set>

#include "analysis/ide/wording.hpp"

namespace gls::ide {

Lines showSettlements(const lr::Automaton& automaton, SymbolId token) {
  const Grammar& grammar = automaton.grammar();
  if (grammar.symbol(token).precedence.level == 0) return {};
  // Both by the winner.
  std::array<std::set<RuleId>, 3> rulesBefore;
  std::array<std::set<SymbolId>, 3> tokensAfter;
  std::size_t count = 0;
  for (const auto [rule, lookahead, winner] : automaton.settlements()) {
    const bool lends = grammar.rule(rule).precedenceSymbol == token;
    if (lookahead == token) rulesBefore[static_cast<std::size_t>(winner)].insert(rule);
    if (lends) tokensAfter[static_cast<std::size_t>(winner)].insert(lookahead);
    if (lends || lookahead == token) ++count;
  }
  if (count == 0) return {"Its precedence settles no conflict."};

  constexpr std::size_t kTitleWidth = 28;
  constexpr std::array kAsLookahead{"it is shifted after", "it waits for the end of", "it is an error after"};
  constexpr std::array kAsRule{"its rule goes on with", "its rule ends before", "its rule cannot precede"};
  Lines lines{"Its precedence settles " + counted(count, "conflict") + ":"};
  const auto add = [&](const char* title, const std::vector<std::string>& words, std::string_view gap) {
    if (!words.empty())
      lines.push_back(padded(std::string("  ") + title, kTitleWidth) +
                      fitted(words, gap, kHoverWidth - kTitleWidth));
  };
  for (std::size_t winner = 0; winner < rulesBefore.size(); ++winner) {
    std::vector<std::string> rules;
    for (const RuleId rule : rulesBefore[winner]) rules.push_back(spokenSymbols(grammar, grammar.rhs(rule)));
    add(kAsLookahead[winner], rules, ",  ");
  }
  for (std::size_t winner = 0; winner < tokensAfter.size(); ++winner)
    add(kAsRule[winner],
        spokenNames(grammar, std::vector(tokensAfter[winner].begin(), tokensAfter[winner].end())), "  ");
  return lines;
}

}  // namespace gls::ide
