#pragma once

#include <memory>

#include "analysis/lr/automaton.hpp"
#include "analysis/lr/marked/cores.hpp"

namespace gls::lr::marked {

/// A state in which it is not settled what to skip.
struct SkipMismatch {
  StateId state;
  /// Two items of the kernel that disagree; or, twice, an item whose nonterminal is also called with another
  /// skip set after it.
  Item one;
  Item other;
};

/// The states before precedence. They never change, so any thread may read them.
class States {
 public:
  explicit States(std::shared_ptr<const Cores> shared) : cores(std::move(shared)) {}
  virtual ~States() = default;

  virtual bool isExact() const = 0;
  virtual std::size_t size() const = 0;
  virtual CoreId coreOf(StateId state) const = 0;
  /// Takes what `Cores::forEachStep` gives.
  virtual StateId target(StateId state, const Step& step, std::size_t number, bool isOwn) const = 0;
  virtual void assignAhead(Ahead& ahead, StateId state, Place place) const = 0;
  /// One for each item, at most. Only exact states know of any.
  virtual std::span<const SkipMismatch> skipMismatches() const { return {}; }

  const std::shared_ptr<const Cores> cores;
};

// These throw `LimitExceeded` and `Cancelled`.

/// One state for each core, with LALR lookaheads and at least the ambiguity names of all its exact states. So
/// a shift/reduce conflict here is one there too.
std::shared_ptr<const States> mergedStates(const Grammar& grammar, std::shared_ptr<const Cores> cores,
                                           const Progress& progress);

/// The generator's: two states are the same only if each of their items has the same `Ahead`.
std::shared_ptr<const States> exactStates(const Grammar& grammar, std::shared_ptr<const Cores> cores,
                                          const Progress& progress);

}  // namespace gls::lr::marked
