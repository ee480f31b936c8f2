#include "analysis/ll/left_recursion.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/base/components.hpp"

namespace gls::ll {
namespace {

/// By left side: the items whose dot is before a nonterminal that the rule can start with.
using Corners = IndexVector<SymbolId, std::vector<Item>>;

/// Only those that are in some cycle.
Corners recursiveCorners(const Grammar& grammar) {
  Corners corners(grammar.symbolCount());
  std::vector<Digraph::Edge> edges;
  for (const RuleId rule : grammar.rules()) {
    if (!grammar.useful(rule)) continue;
    const SymbolId lhs = grammar.rule(rule).lhs;
    for (Item item{rule, 0}; grammar.next(item).valid() && !grammar.isTerminal(grammar.next(item));
         ++item.dot) {
      corners[lhs].push_back(item);
      edges.push_back({lhs.value(), grammar.next(item).value()});
      if (!grammar.nullable(grammar.next(item))) break;
    }
  }
  IndexVector<SymbolId, Digraph::Vertex> componentOf(grammar.symbolCount());
  Digraph(grammar.symbolCount(), edges).forEachComponent([&](std::span<const Digraph::Vertex> component) {
    for (const Digraph::Vertex member : component) componentOf[SymbolId(member)] = component.front();
  });
  for (const SymbolId lhs : grammar.nonterminals()) {
    std::erase_if(corners[lhs],
                  [&](Item item) { return componentOf[grammar.next(item)] != componentOf[lhs]; });
  }
  return corners;
}

LeftRecursion shortestThrough(const Grammar& grammar, const Corners& corners, Item first) {
  const SymbolId goal = grammar.rule(first.rule).lhs;
  std::map<SymbolId, Item> reachedBy{{grammar.next(first), first}};
  std::vector<SymbolId> queue{grammar.next(first)};
  for (std::size_t at = 0; !reachedBy.contains(goal); ++at) {
    for (const Item item : corners[queue[at]]) {
      if (reachedBy.emplace(grammar.next(item), item).second) queue.push_back(grammar.next(item));
    }
  }
  LeftRecursion cycle{reachedBy[goal]};
  while (cycle.back() != first) cycle.push_back(reachedBy[grammar.rule(cycle.back().rule).lhs]);
  std::ranges::reverse(cycle);
  return cycle;
}

}  // namespace

std::vector<LeftRecursion> findLeftRecursion(const Grammar& grammar, std::size_t limit) {
  const Corners corners = recursiveCorners(grammar);
  std::vector<LeftRecursion> cycles;
  std::set<std::pair<SymbolId, SymbolId>> shown;
  for (const SymbolId lhs : grammar.nonterminals()) {
    for (const Item corner : corners[lhs]) {
      if (cycles.size() == limit) return cycles;
      if (shown.contains({lhs, grammar.next(corner)})) continue;
      cycles.push_back(shortestThrough(grammar, corners, corner));
      for (const Item item : cycles.back()) shown.emplace(grammar.rule(item.rule).lhs, grammar.next(item));
    }
  }
  return cycles;
}

}  // namespace gls::ll
