// Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for non-LR(1) grammars
// with conflict resolution" (2010). Phase 0 is the engine's LALR, phase 1 `cores`, phase 2 `annotations`.
#include "analysis/base/components.hpp"
#include "analysis/lr/exact/annotations.hpp"
#include "analysis/lr/exact/split_graph.hpp"
#include "analysis/lr/limits.hpp"

namespace gls::lr::exact {
namespace {

using KernelSets = IndexVector<Place, TokenSet>;

/// Phase 3: walks the edges again with only the lookaheads that annotations name, and splits a state where
/// two ways into it would choose differently. The order of the walk decides which states come out.
class IelrSplitter {
 public:
  IelrSplitter(SplitGraph& graph, const Grammar& grammar, Annotations annotations)
      : graph_(graph),
        noTokens_(grammar.noTokens()),
        annotations_(std::move(annotations)),
        filters_(graph.cores.size()) {
    for (const SplitId state : graph_.states.ids()) {
      for (const Core::Edge& edge : graph_.coreOf(state).edges)
        graph_.states[state].targets.emplace_back(edge.target.value());
      isocores_.push_back({.next = state});
      findFilter(graph_.states[state].core);
    }
    isocores_.front().lookaheads.assign(graph_.cores.front().kernel.size(), startLookahead(grammar));
  }

  void run(const Progress& progress) {
    for (std::size_t at = 0; at < graph_.states.size(); ++at) {
      progress.report({"splitting states for IELR(1)", at, graph_.states.size()});
      const SplitId state(at);
      for (std::size_t edge = 0; edge < graph_.coreOf(state).edges.size(); ++edge) {
        follow({state, edge});
        while (!grown_.empty()) followFromGrown();
      }
    }
  }

 private:
  struct Isocore {
    /// The states of one core form a ring.
    SplitId next;
    bool entered = false;
    /// Empty if its core has no annotation.
    KernelSets lookaheads{};
  };
  struct Way {
    SplitId state;
    std::size_t edge = 0;
  };

  void findFilter(CoreId core) {
    for (const Annotation& annotation : annotations_.ofCore[core]) {
      filters_[core].resize(graph_.cores[core].kernel.size(), noTokens_);
      const SymbolId token = annotations_.inadequacies[annotation.inadequacy].token;
      for (const auto [reduction, item] : annotations_.of(annotation)) {
        if (item.valid()) filters_[core][item].insert(token);
      }
    }
  }

  /// A state whose lookaheads grew hands them on, as far as the walk has come.
  void followFromGrown() {
    const Way way = grown_.back();
    const std::vector<SplitId>& targets = graph_.states[way.state].targets;
    if (way.edge == targets.size() || !isocores_[targets[way.edge]].entered) {
      grown_.pop_back();
      return;
    }
    ++grown_.back().edge;
    follow(way);
  }

  void follow(Way way) {
    const SplitId former = graph_.states[way.state].targets[way.edge];
    if (filters_[graph_.states[former].core].empty()) {
      isocores_[former].entered = true;
      return;
    }
    carryLookaheads(way);
    const SplitId target = graph_.states[way.state].targets[way.edge] = isocoreFor(former);
    Isocore& isocore = isocores_[target];
    if (!std::exchange(isocore.entered, true)) {
      isocore.lookaheads = carried_;
      return;
    }
    bool grew = false;
    for (const Place item : carried_.ids()) grew = isocore.lookaheads[item].unite(carried_[item]) || grew;
    if (grew) grown_.push_back({target});
  }

  void carryLookaheads(Way way) {
    const Core& core = graph_.coreOf(way.state);
    const Core::Edge& edge = core.edges[way.edge];
    const KernelSets& own = isocores_[way.state].lookaheads;
    const KernelSets& filter = filters_[edge.target];
    carried_.resize(filter.size());
    for (const Place item : filter.ids()) {
      core.assignLookahead(
          carried_[item], core.sources[edge.firstSource + item.value()],
          [&](Place source) -> const TokenSet& { return own.empty() ? noTokens_ : own[source]; });
      carried_[item].intersect(filter[item]);
    }
  }

  /// The first state of the ring that can take the carried lookaheads, else a new one.
  SplitId isocoreFor(SplitId first) {
    const CoreId core = graph_.states[first].core;
    SplitId last = first;
    for (;; last = isocores_[last].next) {
      if (!isocores_[last].entered || compatible(core, isocores_[last].lookaheads)) return last;
      if (isocores_[last].next == first) break;
    }
    const SplitId added = graph_.add(core);
    graph_.states[added].targets = graph_.states[first].targets;
    isocores_.push_back({.next = first});
    isocores_[last].next = added;
    return added;
  }

  bool compatible(CoreId core, const KernelSets& lookaheads) const {
    return lookaheads == carried_ ||
           std::ranges::all_of(annotations_.ofCore[core], [&](const Annotation& annotation) {
             const Inadequacy::Choice one = choice(annotation, carried_);
             const Inadequacy::Choice other = choice(annotation, lookaheads);
             return one == other || one == Inadequacy::kNoAction || other == Inadequacy::kNoAction;
           });
  }

  Inadequacy::Choice choice(const Annotation& annotation, const KernelSets& lookaheads) const {
    const Inadequacy& inadequacy = annotations_.inadequacies[annotation.inadequacy];
    return inadequacy.choice([&](std::uint32_t at) {
      return std::ranges::any_of(
          std::ranges::equal_range(annotations_.of(annotation), at, {}, &Contribution::reduction),
          [&](Contribution each) {
            return !each.kernelItem.valid() || lookaheads[each.kernelItem].contains(inadequacy.token);
          });
    });
  }

  SplitGraph& graph_;
  const TokenSet noTokens_;
  const Annotations annotations_;
  /// For each kernel item, the tokens that some annotation asks about.
  IndexVector<CoreId, KernelSets> filters_;
  IndexVector<SplitId, Isocore> isocores_;
  std::vector<Way> grown_;
  KernelSets carried_;
};

/// Phase 4: LALR's equations, over the split states.
void solveLookaheads(SplitGraph& graph, const Grammar& grammar, const Progress& progress) {
  IndexVector<SplitId, Digraph::Vertex> firstVertex;
  std::vector<TokenSet> sets;
  for (const SplitId state : graph.states.ids()) {
    firstVertex.push_back(sets.size());
    sets.resize(sets.size() + graph.coreOf(state).kernel.size(),
                state.value() == 0 ? startLookahead(grammar) : grammar.noTokens());
    for (const Core::Goto& follows : graph.coreOf(state).gotos) sets.push_back(follows.always);
    requireRoomForLookaheads(sets.size() * sets.front().row().size_bytes());
  }
  std::vector<Digraph::Edge> includes;
  for (const SplitId state : graph.states.ids()) {
    progress.poll();
    const Core& core = graph.coreOf(state);
    const Digraph::Vertex here = firstVertex[state];
    for (const Place place : IndexRange<Place>(core.kernel.size(), core.placeCount())) {
      core.gotoAt(place)->sources.forEach(
          [&](Place item) { includes.push_back({here + place.value(), here + item.value()}); });
    }
    auto source = core.sources.begin();
    for (const SplitId target : graph.states[state].targets) {
      for (std::uint32_t item = 0; item < graph.coreOf(target).kernel.size(); ++item) {
        includes.push_back({firstVertex[target] + item, here + source++->value()});
      }
    }
  }
  Digraph(sets.size(), includes).uniteAlongEdges(sets);
  for (const SplitId state : graph.states.ids()) {
    for (const TokenSet& tokens :
         std::span(sets).subspan(firstVertex[state], graph.coreOf(state).kernel.size())) {
      graph.states[state].lookaheads.push_back(graph.sets.intern(tokens));
    }
  }
}

}  // namespace

void splitByIelr(SplitGraph& graph, const Automaton& lalr, bool usesPrecedence, const Progress& progress) {
  IelrSplitter(graph, lalr.grammar(), annotate(graph.cores, lalr, usesPrecedence, progress)).run(progress);
  solveLookaheads(graph, lalr.grammar(), progress);
}

}  // namespace gls::lr::exact
