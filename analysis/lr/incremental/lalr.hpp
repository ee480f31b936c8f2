#pragma once

#include "analysis/lr/incremental/flow_graph.hpp"
#include "analysis/lr/incremental/lr0_graph.hpp"

namespace gls::lr::incremental {

/// LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982).
///
/// The paper walks every rule from every goto to find `includes` and `lookback`. Here those walks are shared:
/// the items of a state with one left side and one dot position have the same lookahead, so they are one
/// node.
///
///     LA(q, A, n + 1) = ⋃ LA(p, A, n) for the predecessors p of q
///     LA(p, A, 0)     = Read(q) ∪ ⋃ LA(p, B, n) for the items B → α A • β of q = goto(p, A),
///                                                where n = |α| and β is nullable
///     Read(q)         = the terminals that q shifts ∪ ⋃ Read(goto(q, C)) for nullable C
///
/// `LA(p, A, 0)` is the paper's Follow(p, A). Nodes exist only where they were asked for, and states that can
/// have no conflict never ask: that spares the hundreds of states that only reduce a keyword.
class Lalr : private FlowGraph::Equations {
 public:
  Lalr(const StableGrammar& grammar, const Lr0Graph& graph)
      : grammar_(grammar), graph_(graph), flow_(*this, grammar.terminalBound()) {}

  /// Returns the states in which a lookahead that was asked for may be another now, some more than once.
  std::vector<StateSlot> update(const GrammarDelta& grammarDelta, const GraphDelta& graphDelta);

  /// Of an item of the state. Valid until the next call.
  bits::ConstRow lookahead(StateSlot state, ItemSlot item);

  std::size_t solvedCount() const { return flow_.solvedCount(); }

 private:
  /// Without `lhs` it stands for the state's Read set.
  struct Key {
    std::uint32_t dot = 0;
    SymbolSlot lhs;
    std::uint64_t rank() const { return std::uint64_t{dot} << 32 | lhs.value(); }
  };
  struct Entry {
    Key key;
    NodeSlot node;
  };
  struct Owner {
    StateSlot state;
    Key key;
    bool asked = false;
  };

  void listInputs(NodeSlot node, std::vector<NodeSlot>& inputs) override;
  void addOwnPart(NodeSlot node, bits::Row set) const override;

  std::vector<Entry>::iterator placeOf(StateSlot state, Key key);
  NodeSlot nodeOf(StateSlot state, Key key);
  void rewire(StateSlot state, Key key);
  void addPredecessor(StateSlot state, StateSlot predecessor);
  void follow(const GraphDelta::Reroute& reroute);
  void followNullability(std::span<const SymbolSlot> changed);
  SymbolSlot firstNonterminal() const { return SymbolSlot(grammar_.terminalBound()); }

  const StableGrammar& grammar_;
  const Lr0Graph& graph_;
  FlowGraph flow_;
  /// Sorted by key.
  IndexVector<StateSlot, std::vector<Entry>> entries_;
  IndexVector<NodeSlot, Owner> owners_;
};

}  // namespace gls::lr::incremental
