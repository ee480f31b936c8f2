#include "analysis/grammar/first_follow.hpp"

#include <ranges>

#include "analysis/base/components.hpp"

namespace gls {

FirstFollow::FirstFollow(const Grammar& grammar)
    : grammar_(&grammar), first_(grammar.symbolCount(), grammar.noTokens()), follow_(first_) {
  // An edge says that one symbol's set includes another's.
  std::vector<Digraph::Edge> includes;
  for (const SymbolId terminal : grammar.terminals()) first_[terminal].insert(terminal);
  for (const RuleId rule : grammar.rules()) {
    for (const SymbolId symbol : grammar.rhs(rule)) {
      includes.push_back({grammar.rule(rule).lhs.value(), symbol.value()});
      if (!grammar.nullable(symbol)) break;
    }
  }
  Digraph(grammar.symbolCount(), includes).uniteAlongEdges(first_);

  includes.clear();
  if (!grammar.policy().shiftsEndMarker) follow_[grammar.acceptSymbol()].insert(kEndMarker);
  TokenSet behind = grammar.noTokens();
  for (const RuleId rule : grammar.rules()) {
    const auto rhs = grammar.rhs(rule);
    bool atEnd = true;
    behind.clear();
    for (const SymbolId symbol : rhs | std::views::reverse) {
      follow_[symbol].unite(behind);
      if (atEnd) includes.push_back({symbol.value(), grammar.rule(rule).lhs.value()});
      if (grammar.nullable(symbol)) {
        behind.unite(first_[symbol]);
      } else {
        behind = first_[symbol];
        atEnd = false;
      }
    }
  }
  Digraph(grammar.symbolCount(), includes).uniteAlongEdges(follow_);
}

bool FirstFollow::addFirst(std::span<const SymbolId> symbols, TokenSet& tokens) const {
  for (const SymbolId symbol : symbols) {
    tokens.unite(first_[symbol]);
    if (!grammar_->nullable(symbol)) return false;
  }
  return true;
}

}  // namespace gls
