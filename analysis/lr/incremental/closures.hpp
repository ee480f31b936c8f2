#pragma once

#include "analysis/base/hash_index.hpp"
#include "analysis/lr/incremental/stable_grammar.hpp"

namespace gls::lr::incremental {

using StateSlot = Index<struct StateSlotTag>;
using ClosureSlot = Index<struct ClosureSlotTag>;

struct Edge {
  SymbolSlot symbol;
  StateSlot target;
};

/// The edge on `symbol` among edges that are sorted by symbol, or null.
template <class Edges>
auto* findEdge(Edges& edges, SymbolSlot symbol) {
  const auto edge = std::ranges::lower_bound(edges, symbol, {}, &Edge::symbol);
  return edge != edges.end() && edge->symbol == symbol ? &*edge : nullptr;
}

/// What closing a kernel adds. It depends only on the nonterminals after the kernel's dots, so states share
/// it.
///
/// For the seed T of `E → E + • T`: the nonterminals are T and F, and the steps are
/// T: `T → T • * F`, F: `T → F •`, `(`: `F → ( • E )` and id: `F → id •`.
struct Closure {
  /// One of its items, with the dot moved over `symbol`.
  struct Step {
    SymbolSlot symbol;
    ItemSlot item;
    friend auto operator<=>(Step, Step) = default;
  };

  /// Sorted, as are all of these.
  std::vector<SymbolSlot> seeds;
  std::vector<SymbolSlot> nonterminals;
  std::vector<Step> steps;
  std::vector<RuleSlot> emptyRules;
  /// One for each symbol of the steps. Its target holds for the states whose own kernel has no step on the
  /// symbol, and is none until such a state asks for it.
  std::vector<Edge> edges;
  /// The terminals of the edges.
  SlotSet shifts;

  std::span<const Step> stepsOn(SymbolSlot symbol) const {
    return std::ranges::equal_range(steps, symbol, {}, &Step::symbol);
  }
};

/// The closures in use, interned by their seeds.
class Closures {
 public:
  struct Change {
    ClosureSlot closure;
    /// The symbols whose steps changed, with their former targets. Their edges now have none.
    std::vector<Edge> edges;
    bool emptyRulesChanged = false;
  };

  explicit Closures(const StableGrammar& grammar) : grammar_(grammar) {}

  /// `seeds` are sorted.
  ClosureSlot intern(std::span<const SymbolSlot> seeds);
  void remove(ClosureSlot closure);
  /// Brings up to date those that hold a nonterminal whose rules changed.
  std::vector<Change> apply(const GrammarDelta& delta);

  Closure& operator[](ClosureSlot closure) { return closures_[closure]; }
  const Closure& operator[](ClosureSlot closure) const { return closures_[closure]; }
  std::size_t bound() const { return closures_.bound(); }
  std::size_t stepCount() const { return stepCount_; }
  /// Since the start, for the first time or again. Patching one for a few rules does not count.
  std::size_t builtCount() const { return builtCount_; }

 private:
  struct RuleChange {
    SymbolSlot lhs;
    ItemSlot initialItem;
    bool added;
  };

  void reachFrom(std::span<const SymbolSlot> seeds);
  Closure build(std::span<const SymbolSlot> seeds);
  void rebuild(Change& change);
  void patch(Change& change, RuleChange rule);

  const StableGrammar& grammar_;
  Pool<ClosureSlot, Closure> closures_;
  HashIndex<ClosureSlot> bySeeds_;
  std::size_t stepCount_ = 0;
  std::size_t builtCount_ = 0;

  // Scratch. `reached_` is the result of `reachFrom`; `tally_` is all zeros between calls.
  std::vector<SymbolSlot> reached_;
  IndexVector<SymbolSlot, std::uint32_t> tally_;
  SlotSet stepSymbols_;
};

}  // namespace gls::lr::incremental
