#pragma once

#include "analysis/base/hash_index.hpp"
#include "analysis/lr/exact/cores.hpp"

namespace gls::lr::exact {

/// A state before precedence. The first state of each core has the core's number, as in Bison.
using SplitId = Index<struct SplitTag>;
using SetId = Index<struct SetTag>;

/// Many items have the same lookahead, so each set is stored once.
class TokenSets {
 public:
  SetId intern(const TokenSet& tokens);
  const TokenSet& operator[](SetId id) const { return sets_[id]; }

 private:
  IndexVector<SetId, TokenSet> sets_;
  HashIndex<SetId> index_;
};

struct SplitState {
  CoreId core;
  /// One for each edge of the core.
  std::vector<SplitId> targets{};
  /// One for each kernel item.
  std::vector<SetId> lookaheads{};
};

/// The states of an exact construction, before precedence.
class SplitGraph {
 public:
  /// Starts with one state for each core, without targets or lookaheads.
  explicit SplitGraph(Cores lr0);

  /// Throws `LimitExceeded`.
  SplitId add(CoreId core);
  void assignLookahead(TokenSet& tokens, SplitId state, Place place) const;
  const Core& coreOf(SplitId state) const { return cores[states[state].core]; }

  const Cores cores;
  IndexVector<SplitId, SplitState> states;
  TokenSets sets;

 private:
  std::size_t size_ = 0;
};

/// Knuth's construction: states are the same only if all their lookaheads are.
void splitCanonically(SplitGraph& graph, const Grammar& grammar, const Progress& progress);

/// `lalr` has the graph's cores as its states, and is without precedence.
void splitByIelr(SplitGraph& graph, const Automaton& lalr, bool usesPrecedence, const Progress& progress);

}  // namespace gls::lr::exact
