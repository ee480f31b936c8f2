#include "analysis/ide/hover/origins.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/hover/chain.hpp"
#include "analysis/ide/hover/item_set.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

template <class ChainOf>
Lines showOrigins(const Grammar& grammar, std::string title, std::span<const SymbolId> tokens,
                  std::size_t mostLines, ChainOf chainOf) {
  if (tokens.empty() || mostLines < 3) return {};
  const auto shown = tokens.size() < mostLines ? tokens : tokens.first(mostLines - 2);
  const Lines names = spokenNames(grammar, shown);
  const std::size_t indent = widthOf(names) + 3;
  Lines chains;
  for (const SymbolId token : shown) {
    const explain::Chain chain = chainOf(token);
    chains.push_back(chain.empty()
                         ? "(from further away: see report --why)"
                         : showChainBriefly(grammar, chain, kHoverWidth - std::min(indent, kHoverWidth)));
  }
  Lines lines{std::move(title)};
  append(lines, sideBySide(names, chains, indent));
  if (shown.size() < tokens.size())
    lines.push_back("… " + counted(tokens.size() - shown.size(), "more token"));
  return lines;
}

}  // namespace

Lines showFollowOrigins(const Grammar& grammar, const FirstFollow& sets, SymbolId symbol,
                        std::size_t mostLines) {
  if (symbol == grammar.acceptSymbol()) return {};
  const explain::ChainFinder chains(grammar, sets);
  return showOrigins(grammar, fmt::format("Where FOLLOW({}) comes from", spokenName(grammar, symbol)),
                     inReadingOrder(grammar, sets.follow(symbol)), mostLines,
                     [&](SymbolId token) { return chains.inFollow(symbol, token); });
}

Lines showLookaheadOrigins(const lr::Automaton& automaton, const FirstFollow& sets, lr::StateId state,
                           RuleId rule, std::size_t mostLines) {
  // A hover must not wait.
  constexpr std::size_t kItemsPerToken = 50'000;
  const Grammar& grammar = automaton.grammar();
  const lr::Actions actions = automaton.actions(state);
  const auto reduction = std::ranges::find(actions.reductions, rule, &lr::Reduction::rule);
  if (automaton.algorithm() == Algorithm::Lr0 || reduction == actions.reductions.end()) return {};
  TokenSet contested = grammar.noTokens();
  for (const lr::Clash& clash : clashesIn(automaton, state)) contested.unite(clash.tokens);
  std::vector<SymbolId> tokens = inReadingOrder(grammar, reduction->lookahead);
  std::stable_partition(tokens.begin(), tokens.end(),
                        [&](SymbolId token) { return contested.contains(token); });

  const explain::ChainFinder chains(grammar, sets);
  const Item item{rule, grammar.rule(rule).rhsSize};
  return showOrigins(grammar,
                     fmt::format("Where the lookahead of {} in I{} comes from", spokenItem(grammar, item, 52),
                                 state.value()),
                     tokens, mostLines, [&](SymbolId token) {
                       return chains.inLookahead(automaton, state, item, token, kItemsPerToken);
                     });
}

}  // namespace gls::ide
