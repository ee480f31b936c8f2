#include "analysis/lr/exact/cores.hpp"

#include "analysis/base/components.hpp"
#include "analysis/grammar/first_follow.hpp"

namespace gls::lr::exact {
namespace {

class CoreBuilder {
 public:
  explicit CoreBuilder(const Automaton& lr0)
      : lr0_(lr0),
        grammar_(lr0.grammar()),
        sets_(grammar_),
        cores_(lr0.stateCount()),
        rests_(cores_.size()) {}

  Cores run(const Progress& progress) {
    for (const CoreId id : cores_.ids()) cores_[id].kernel = lr0_.kernel(StateId(id.value()));
    for (const CoreId id : cores_.ids()) {
      progress.poll();
      addEdges(cores_[id], lr0_.transitions(StateId(id.value())));
      addSources(cores_[id]);
      solveGotos(cores_[id]);
      addCompletions(cores_[id]);
    }
    return std::move(cores_);
  }

 private:
  /// What comes after the dots of a kernel.
  struct Rest {
    TokenSet first;
    /// The items in which it can vanish.
    std::vector<std::uint32_t> nullable;
  };

  void addEdges(Core& core, std::span<const Transition> transitions) {
    core.shifts = grammar_.noTokens();
    core.edges.reserve(transitions.size());
    std::uint32_t sourceCount = 0;
    for (const auto [symbol, target] : transitions) {
      core.edges.push_back({symbol, CoreId(target.value()), sourceCount});
      sourceCount += cores_[core.edges.back().target].kernel.size();
      if (grammar_.isTerminal(symbol)) {
        core.shifts.insert(symbol);
      } else {
        gotoPlaces_[symbol] = Place(core.placeCount());
        core.gotos.emplace_back();
      }
    }
    core.sources.reserve(sourceCount);
  }

  void addSources(Core& core) const {
    for (const Core::Edge& edge : core.edges) {
      for (const auto [rule, dot] : cores_[edge.target].kernel) {
        const bool fromClosure = dot == 1 && !grammar_.isStartRule(rule);
        core.sources.push_back(fromClosure ? gotoPlaces_[grammar_.rule(rule).lhs]
                                           : core.placeOf(grammar_, {rule, dot - 1}));
      }
    }
  }

  void solveGotos(Core& core) {
    if (core.gotos.empty()) return;
    std::vector<Digraph::Edge> includes;
    const auto gotoEdges = std::span(core.edges).last(core.gotos.size());
    for (std::uint32_t at = 0; at < gotoEdges.size(); ++at) {
      const Rest& rest = restOf(gotoEdges[at].target);
      core.gotos[at] = {rest.first, BitSet<Place>(core.kernel.size())};
      for (const std::uint32_t item : rest.nullable) {
        const Place source = core.sources[gotoEdges[at].firstSource + item];
        if (core.gotoAt(source) == nullptr) {
          core.gotos[at].sources.insert(source);
        } else {
          includes.push_back({at, static_cast<std::uint32_t>(source.value() - core.kernel.size())});
        }
      }
    }
    if (!includes.empty()) Digraph(core.gotos.size(), includes).uniteAlongEdges(core.gotos);
  }

  const Rest& restOf(CoreId id) {
    if (rests_[id]) return *rests_[id];
    Rest& rest = rests_[id].emplace(Rest{grammar_.noTokens(), {}});
    for (std::uint32_t at = 0; at < cores_[id].kernel.size(); ++at) {
      const Item item = cores_[id].kernel[at];
      if (sets_.addFirst(grammar_.rhs(item.rule).subspan(item.dot), rest.first)) rest.nullable.push_back(at);
    }
    return rest;
  }

  void addCompletions(Core& core) const {
    for (std::size_t at = 0; at < core.kernel.size(); ++at) {
      const Item item = core.kernel[at];
      if (grammar_.next(item).valid()) continue;
      if (!grammar_.isStartRule(item.rule)) {
        core.completions.push_back({item.rule, Place(at)});
      } else if (!grammar_.policy().shiftsEndMarker) {
        core.shifts.insert(kEndMarker);
      }
    }
    for (const Core::Edge& edge : std::span(core.edges).last(core.gotos.size())) {
      if (!grammar_.nullable(edge.symbol)) continue;
      for (const RuleId rule : grammar_.rulesOf(edge.symbol)) {
        if (grammar_.rhs(rule).empty()) core.completions.push_back({rule, gotoPlaces_[edge.symbol]});
      }
    }
    std::ranges::sort(core.completions, {}, &Core::Completion::rule);
  }

  const Automaton& lr0_;
  const Grammar& grammar_;
  FirstFollow sets_;
  Cores cores_;
  IndexVector<CoreId, std::optional<Rest>> rests_;
  /// In the core that is being built.
  IndexVector<SymbolId, Place> gotoPlaces_ = IndexVector<SymbolId, Place>(grammar_.symbolCount());
};

}  // namespace

std::size_t Core::edgeOn(SymbolId symbol) const {
  const auto edge = std::ranges::lower_bound(edges, symbol, {}, &Edge::symbol);
  return edge != edges.end() && edge->symbol == symbol ? edge - edges.begin() : edges.size();
}

Place Core::placeOf(const Grammar& grammar, Item item) const {
  if (item.dot > 0 || grammar.isStartRule(item.rule)) {
    return Place(std::ranges::lower_bound(kernel, item) - kernel.begin());
  }
  return Place(placeCount() - (edges.size() - edgeOn(grammar.rule(item.rule).lhs)));
}

Cores coresOf(const Automaton& lr0, const Progress& progress) { return CoreBuilder(lr0).run(progress); }

TokenSet startLookahead(const Grammar& grammar) {
  TokenSet tokens = grammar.noTokens();
  if (!grammar.policy().shiftsEndMarker) tokens.insert(kEndMarker);
  return tokens;
}

}  // namespace gls::lr::exact
