#include "analysis/lr/exact/split_graph.hpp"

namespace gls::lr::exact {
namespace {

class CanonicalSplitter {
 public:
  explicit CanonicalSplitter(SplitGraph& graph) : graph_(graph) {}

  /// The cores are numbered breadth first, so each has its first state's lookaheads when its turn comes.
  void run(const Grammar& grammar, const Progress& progress) {
    SplitState& start = graph_.states.front();
    start.lookaheads.assign(graph_.cores.front().kernel.size(), graph_.sets.intern(startLookahead(grammar)));
    for (std::size_t at = 0; at < graph_.states.size(); ++at) {
      if (at % 64 == 0) progress.report({"building LR(1) states", at, graph_.states.size()});
      expand(SplitId(at));
    }
  }

 private:
  void expand(SplitId state) {
    const Core& core = graph_.coreOf(state);
    here_.assign(graph_.states[state].lookaheads.begin(), graph_.states[state].lookaheads.end());
    for (const Place place : IndexRange<Place>(core.kernel.size(), core.placeCount())) {
      graph_.assignLookahead(tokens_, state, place);
      here_.push_back(graph_.sets.intern(tokens_));
    }
    std::vector<SplitId> targets;
    targets.reserve(core.edges.size());
    for (const Core::Edge& edge : core.edges) {
      there_.clear();
      const std::size_t itemCount = graph_.cores[edge.target].kernel.size();
      for (const Place source : std::span(core.sources).subspan(edge.firstSource, itemCount)) {
        there_.push_back(here_[source]);
      }
      targets.push_back(intern(edge.target));
    }
    graph_.states[state].targets = std::move(targets);
  }

  SplitId intern(CoreId core) {
    const Hash hash = hashOf(there_, core.value());
    SplitId state = index_.find(hash, [&](SplitId known) {
      return graph_.states[known].core == core && graph_.states[known].lookaheads == there_;
    });
    if (state.valid()) return state;
    state = SplitId(core.value());
    if (!graph_.states[state].lookaheads.empty()) state = graph_.add(core);
    graph_.states[state].lookaheads = there_;
    index_.insert(hash, state);
    return state;
  }

  SplitGraph& graph_;
  HashIndex<SplitId> index_;
  // Scratch: the lookaheads of the state being expanded, and of the kernel that an edge leads to.
  IndexVector<Place, SetId> here_;
  std::vector<SetId> there_;
  TokenSet tokens_;
};

}  // namespace

void splitCanonically(SplitGraph& graph, const Grammar& grammar, const Progress& progress) {
  CanonicalSplitter(graph).run(grammar, progress);
}

}  // namespace gls::lr::exact
