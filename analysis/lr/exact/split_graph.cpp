#include "analysis/lr/exact/split_graph.hpp"

#include <fmt/format.h>

#include "analysis/lr/limits.hpp"

namespace gls::lr::exact {

SetId TokenSets::intern(const TokenSet& tokens) {
  Hash hash = 0;
  for (const bits::Word word : tokens.row()) hash = mix(mix(hash, word), word >> 32);
  SetId id = index_.find(hash, [&](SetId known) { return sets_[known] == tokens; });
  if (id.valid()) return id;
  requireRoomForLookaheads(sets_.size() * tokens.row().size_bytes());
  id = sets_.add(tokens);
  index_.insert(hash, id);
  return id;
}

SplitGraph::SplitGraph(Cores lr0) : cores(std::move(lr0)) {
  for (const CoreId core : cores.ids()) add(core);
}

SplitId SplitGraph::add(CoreId core) {
  requireRoomForStates(states.size());
  size_ += cores[core].edges.size() + cores[core].kernel.size();
  if (size_ > kTransitionLimit) {
    throw LimitExceeded(
        fmt::format("the automaton has more than {} transitions, which is the limit", kTransitionLimit));
  }
  return states.add({core});
}

void SplitGraph::assignLookahead(TokenSet& tokens, SplitId state, Place place) const {
  coreOf(state).assignLookahead(tokens, place, [&](Place item) -> const TokenSet& {
    return sets[states[state].lookaheads[item.value()]];
  });
}

}  // namespace gls::lr::exact
