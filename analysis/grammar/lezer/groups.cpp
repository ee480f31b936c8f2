#include "analysis/grammar/lezer/groups.hpp"

#include <fmt/format.h>

#include "analysis/base/components.hpp"

namespace gls::lezer {
namespace {

/// What a term gives to the node around it.
struct Yield {
  bool hasNode = false;
  Related fault{};
};

}  // namespace

void checkGroups(Context& context, const Expansion& expansion) {
  if (expansion.groups.empty()) return;
  std::vector<Digraph::Edge> uses;
  std::vector<Digraph::Edge> owns;
  for (Digraph::Vertex at = 0; at < expansion.productions.size(); ++at) {
    const Production& production = expansion.productions[at];
    if (context.terms[production.head].hasNode) continue;
    owns.push_back({production.head.value(), at});
    for (const Part& part : production.parts) uses.push_back({production.head.value(), part.term.value()});
  }
  const Digraph productionsOf(context.terms.size(), owns);
  IndexVector<TermId, Yield> yields(context.terms.size());
  Digraph(context.terms.size(), uses).forEachComponent([&](std::span<const Digraph::Vertex> component) {
    for (const Digraph::Vertex member : component) {
      Yield& yield = yields[TermId(member)];
      yield.hasNode = context.terms[TermId(member)].hasNode;
      for (const Digraph::Vertex at : productionsOf.successors(member)) {
        const Production& production = expansion.productions[at];
        std::size_t nodes = 0;
        for (const Part& part : production.parts) {
          nodes += yields[part.term].hasNode ? 1 : 0;
          if (!yields[part.term].fault.message.empty()) yield.fault = yields[part.term].fault;
          if (component.size() > 1 || part.term == production.head) {
            yield.fault = {production.span, "this repeats without a node of its own"};
          }
        }
        if (nodes > 1 && yield.fault.message.empty())
          yield.fault = {production.span, "this can give several"};
        yield.hasNode = yield.hasNode || nodes > 0;
      }
    }
  });
  for (const TermId group : expansion.groups) {
    if (yields[group].fault.message.empty()) continue;
    const Term& term = context.terms[group];
    context
        .report(term.span, code::kDeclaration,
                fmt::format("'{}' cannot define a group: each of its choices must give one node at most",
                            term.name))
        .related = {yields[group].fault};
  }
}

}  // namespace gls::lezer
