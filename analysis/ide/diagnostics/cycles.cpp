#include "analysis/ide/diagnostics/cycles.hpp"

#include <fmt/format.h>

#include <map>

#include "analysis/base/components.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// Visits each nonterminal that the rule derives alone, all else in it being nullable.
template <class Visit>
void forEachDerivedAlone(const Grammar& grammar, RuleId rule, Visit visit) {
  SymbolId solid;
  for (const SymbolId symbol : grammar.rhs(rule)) {
    if (grammar.isTerminal(symbol)) return;
    if (!grammar.nullable(symbol) && std::exchange(solid, symbol).valid()) return;
  }
  if (solid.valid()) {
    visit(solid);
  } else {
    std::ranges::for_each(grammar.rhs(rule), visit);
  }
}

/// A breadth-first search within the component.
Cycle shortestCycle(const Grammar& grammar, std::span<const Digraph::Vertex> component) {
  std::map<SymbolId, RuleId> reachedBy;
  for (const Digraph::Vertex member : component) reachedBy[SymbolId(member)] = {};
  const SymbolId first = reachedBy.begin()->first;
  std::vector<SymbolId> queue{first};
  for (std::size_t at = 0; !reachedBy[first].valid(); ++at) {
    for (const RuleId rule : grammar.rulesOf(queue[at])) {
      forEachDerivedAlone(grammar, rule, [&](SymbolId derived) {
        const auto member = reachedBy.find(derived);
        if (member == reachedBy.end() || member->second.valid()) return;
        member->second = rule;
        queue.push_back(derived);
      });
    }
  }
  Cycle cycle{reachedBy[first]};
  while (grammar.rule(cycle.back()).lhs != first) cycle.push_back(reachedBy[grammar.rule(cycle.back()).lhs]);
  std::ranges::reverse(cycle);
  return cycle;
}

}  // namespace

std::vector<Cycle> findCycles(const Grammar& grammar) {
  std::vector<Digraph::Edge> edges;
  for (const RuleId rule : grammar.rules()) {
    forEachDerivedAlone(grammar, rule, [&](SymbolId derived) {
      edges.push_back({grammar.rule(rule).lhs.value(), derived.value()});
    });
  }
  // An edge to a symbol that derives nothing alone is in no cycle. That is most of them.
  BitSet<SymbolId> sources(grammar.symbolCount());
  for (const Digraph::Edge edge : edges) sources.insert(SymbolId(edge.from));
  std::erase_if(edges, [&](Digraph::Edge edge) { return !sources.contains(SymbolId(edge.to)); });

  std::vector<Cycle> cycles;
  const Digraph graph(grammar.symbolCount(), edges);
  graph.forEachComponent([&](std::span<const Digraph::Vertex> component) {
    const Digraph::Vertex member = component.front();
    const bool cyclic = component.size() > 1 || std::ranges::count(graph.successors(member), member) > 0;
    if (cyclic && grammar.useful(SymbolId(member))) cycles.push_back(shortestCycle(grammar, component));
  });
  return cycles;
}

void reportCycles(const Grammar& grammar, std::span<const Cycle> cycles,
                  std::vector<Diagnostic>& diagnostics) {
  constexpr std::size_t kMostSteps = 6;
  for (const Cycle& cycle : cycles) {
    const Rule& first = grammar.rule(cycle.front());
    Diagnostic diagnostic{.span = first.span, .severity = Severity::Warning, .code = code::kCyclic};
    std::string chain = spokenName(grammar, first.lhs);
    for (std::size_t at = 1; at < std::min(cycle.size(), kMostSteps); ++at) {
      chain += " ⇒ " + spokenName(grammar, grammar.rule(cycle[at]).lhs);
      diagnostic.related.push_back(
          {grammar.rule(cycle[at]).span,
           "this derives " + quotedName(grammar, grammar.rule(cycle[(at + 1) % cycle.size()]).lhs)});
    }
    if (cycle.size() > kMostSteps) chain += " ⇒ …";
    diagnostic.message = cycle.size() == 1 && grammar.symbol(first.lhs).origin == Origin::Helper
                             ? quotedName(grammar, first.lhs) + " repeats something that can be empty"
                             : fmt::format("{} derives itself: {} ⇒ {}", quotedName(grammar, first.lhs),
                                           chain, spokenName(grammar, first.lhs));
    diagnostic.notes = {"a sentence that uses it has endlessly many trees"};
    diagnostics.push_back(std::move(diagnostic));
  }
}

}  // namespace gls::ide
