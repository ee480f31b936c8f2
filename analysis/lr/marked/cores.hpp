#pragma once

#include "analysis/base/progress.hpp"
#include "analysis/grammar/first_follow.hpp"
#include "analysis/grammar/marks.hpp"
#include "analysis/lr/inflow.hpp"

/// The automata of a grammar with marks. Cuts change its LR(0) states, and more than lookaheads tells its
/// exact states apart, so it has constructions of its own.
namespace gls::lr::marked {

using CoreId = Index<struct CoreTag>;
using ClosureId = Index<struct ClosureTag>;
/// What has a lookahead within a state: each nonterminal of its closure, then each item of its kernel.
using Place = Index<struct PlaceTag>;

/// What an item inherits from the items that called for it.
struct Ahead {
  TokenSet tokens;
  Ambiguities ambiguities{};
  /// What is skipped once the item is complete.
  SkipId skip{};

  void unite(const Ahead& other) {
    tokens.unite(other.tokens);
    ambiguities |= other.ambiguities;
  }
  bool operator==(const Ahead&) const = default;
};

struct PlacedItem {
  Item item;
  Place place;
};

/// An item with a nonterminal after its dot.
struct Call {
  Item item;
  Place caller;
  Place callee;
};

struct Step {
  SymbolId symbol;
  /// None for a closure's step that every kernel overrides.
  CoreId target{};
  /// Into `Cores::sources`: for each item of the target's kernel, the place that it comes from.
  std::uint32_t firstSource = 0;
};

/// Is shared by the states whose kernels call the same nonterminals, its *seeds*.
struct Closure {
  /// The seeds come first, in the order in which the generator meets them.
  IndexVector<Place, SymbolId> nonterminals;
  std::size_t seedCount = 0;
  /// By caller. A place is called before it calls, unless it is a seed.
  std::vector<Call> calls;
  /// Those with a symbol after the dot, by that symbol.
  std::vector<PlacedItem> items;
  std::vector<PlacedItem> emptyRules;
  /// By symbol.
  std::vector<Step> steps;
  /// Their sources are seeds.
  IndexVector<Place, Inflow<Ahead, Place>> inflows;
  TokenSet shifts;
};

/// An LR(0) state, after cuts.
struct Core {
  std::vector<Item> kernel;
  ClosureId closure{};
  /// Of the kernel.
  std::vector<Call> calls{};
  /// On the symbols after the kernel's dots, by symbol. They override the closure's.
  std::vector<Step> steps{};
  /// In the order in which the generator settles them; without the start rules.
  std::vector<PlacedItem> completions{};
  TokenSet shifts{};
};

/// Its ids hold for all versions of a grammar that have the same structure.
class Cores {
 public:
  /// Throws `LimitExceeded` and `Cancelled`.
  Cores(const Grammar& grammar, const Progress& progress);

  const Closure& closureOf(CoreId id) const { return closures[cores[id].closure]; }
  std::span<const Place> sourcesOf(const Step& step) const {
    return std::span(sources).subspan(step.firstSource, cores[step.target].kernel.size());
  }
  /// None if the state does not have the item.
  Place placeOf(const Grammar& grammar, CoreId id, Item item) const;

  /// Calls `visit(step, number, isOwn)` by symbol. The number is the step's within the core or the closure.
  template <class Visit>
  void forEachStep(CoreId id, Visit visit) const {
    const std::vector<Step>& own = cores[id].steps;
    const std::vector<Step>& shared = closureOf(id).steps;
    for (std::size_t mine = 0, other = 0; mine < own.size() || other < shared.size();) {
      if (mine == own.size() || (other < shared.size() && shared[other].symbol < own[mine].symbol)) {
        visit(shared[other], other, false);
        ++other;
        continue;
      }
      if (other < shared.size() && shared[other].symbol == own[mine].symbol) ++other;
      visit(own[mine], mine, true);
      ++mine;
    }
  }

  /// What stands after the nonterminal that an item calls.
  struct Rest {
    TokenSet first;
    bool nullable = false;
    bool empty = false;
  };
  const Rest& restOf(const Grammar& grammar, Item item) const {
    return rests_[grammar.rule(item.rule).rhsBegin + item.dot];
  }

  /// Breadth first from the start.
  IndexVector<CoreId, Core> cores;
  IndexVector<ClosureId, Closure> closures;
  std::vector<Place> sources;
  /// The tokens that can begin what each set skips.
  IndexVector<SkipId, TokenSet> skipped;

 private:
  std::vector<Rest> rests_;
};

/// Whether they differ only in what does not shape the states: names, spans, precedence and the lexicon.
bool haveSameStructure(const Grammar& one, const Grammar& other);

}  // namespace gls::lr::marked
