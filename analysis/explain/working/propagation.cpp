#include "analysis/explain/working/propagation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/base/components.hpp"
#include "analysis/explain/working/prefix.hpp"
#include "analysis/lr/inflow.hpp"
#include "analysis/lr/limits.hpp"

namespace gls::explain {
namespace {

/// Its sources are the book's dummy token `#`, one for each item of the kernel.
using Inflow = lr::Inflow<TokenSet, KernelItemId>;

class Propagator {
 public:
  Propagator(const lr::Automaton& automaton, const FirstFollow& sets)
      : automaton_(automaton), grammar_(automaton.grammar()), sets_(sets) {}

  Propagation run() && {
    for (const lr::StateId state : automaton_.states()) {
      firstItem_.emplace_back(result_.items.size());
      for (const Item item : automaton_.kernel(state))
        result_.items.push_back({state, item, grammar_.noTokens()});
    }
    firstItem_.emplace_back(result_.items.size());
    for (Propagation::KernelItem& each : result_.items) {
      if (each.item.dot == 0 && !grammar_.policy().shiftsEndMarker) each.spontaneous.insert(kEndMarker);
    }
    for (const lr::StateId state : automaton_.states()) link(state);
    for (Propagation::KernelItem& each : result_.items) std::ranges::sort(each.targets);
    runPasses();
    return std::move(result_);
  }

 private:
  KernelItemId idOf(lr::StateId state, Item item) const {
    const auto begin = result_.items.begin();
    return KernelItemId(std::ranges::lower_bound(begin + firstItem_[state].value(),
                                                 begin + firstItem_[state.next()].value(), item, {},
                                                 &Propagation::KernelItem::item) -
                        begin);
  }

  void link(lr::StateId state) {
    const std::size_t first = firstItem_[state].value();
    const std::size_t kernelSize = firstItem_[state.next()].value() - first;
    const std::vector<Item> items = itemsOf(automaton_, state);

    // A vertex for each item of the kernel, and one for all the closure's items with the same left side.
    std::map<SymbolId, Digraph::Vertex> vertices;
    for (const Item item : std::span(items).subspan(kernelSize)) {
      vertices.try_emplace(grammar_.rule(item.rule).lhs, kernelSize + vertices.size());
    }
    const auto vertexOf = [&](std::size_t at) {
      return at < kernelSize ? static_cast<Digraph::Vertex>(at) : vertices[grammar_.rule(items[at].rule).lhs];
    };
    std::vector<Inflow> inflows(kernelSize + vertices.size(),
                                {grammar_.noTokens(), BitSet<KernelItemId>(kernelSize)});
    std::vector<Digraph::Edge> includes;
    for (std::size_t at = 0; at < items.size(); ++at) {
      if (at < kernelSize) inflows[at].sources.insert(KernelItemId(at));
      const auto called = vertices.find(grammar_.next(items[at]));
      if (called == vertices.end()) continue;
      const auto rest = grammar_.rhs(items[at].rule).subspan(items[at].dot + 1);
      if (sets_.addFirst(rest, inflows[called->second].always))
        includes.push_back({called->second, vertexOf(at)});
    }
    Digraph(inflows.size(), includes).uniteAlongEdges(inflows);

    for (std::size_t at = 0; at < items.size(); ++at) {
      const SymbolId next = grammar_.next(items[at]);
      if (!next.valid()) continue;
      const KernelItemId target =
          idOf(automaton_.successor(state, next), {items[at].rule, items[at].dot + 1});
      const Inflow& inflow = inflows[vertexOf(at)];
      result_.items[target].spontaneous.unite(inflow.always);
      inflow.sources.forEach([&](KernelItemId source) {
        result_.items[KernelItemId(first + source.value())].targets.push_back(target);
      });
      spend(inflow.sources.size());
    }
  }

  void runPasses() {
    IndexVector<KernelItemId, TokenSet> known;
    std::map<KernelItemId, TokenSet> fresh;
    for (const Propagation::KernelItem& each : result_.items) {
      const KernelItemId id = known.add(each.spontaneous);
      if (!each.spontaneous.empty()) fresh.emplace(id, each.spontaneous);
    }
    TokenSet news;
    while (true) {
      std::map<KernelItemId, TokenSet> gained;
      for (const auto& [source, tokens] : fresh) {
        for (const KernelItemId target : result_.items[source].targets) {
          news = tokens;
          news.subtract(known[target]);
          if (known[target].unite(news))
            gained.try_emplace(target, grammar_.terminalCount()).first->second.unite(news);
        }
      }
      if (gained.empty()) return;
      ++result_.passes;
      for (const auto& [id, tokens] : gained) {
        result_.items[id].gains.push_back({result_.passes, tokens});
        spend(tokens.row().size() + sizeof(Propagation::Gain) / sizeof(bits::Word));
      }
      fresh = std::move(gained);
    }
  }

  void spend(std::size_t entries) {
    entries_ += entries;
    if (entries_ <= kPropagationLimit) return;
    throw lr::LimitExceeded(
        fmt::format("the tables of propagation pass the limit of {} entries", kPropagationLimit));
  }

  const lr::Automaton& automaton_;
  const Grammar& grammar_;
  const FirstFollow& sets_;
  IndexVector<lr::StateId, KernelItemId> firstItem_;
  Propagation result_;
  std::size_t entries_ = 0;
};

}  // namespace

TokenSet Propagation::KernelItem::after(std::size_t pass) const {
  TokenSet tokens = spontaneous;
  for (const Gain& gain : gains) {
    if (gain.pass <= pass) tokens.unite(gain.tokens);
  }
  return tokens;
}

Propagation propagate(const lr::Automaton& automaton, const FirstFollow& sets) {
  return Propagator(automaton, sets).run();
}

}  // namespace gls::explain
