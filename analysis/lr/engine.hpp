#pragma once

#include <memory>

#include "analysis/lr/automaton.hpp"
#include "analysis/lr/limits.hpp"

namespace gls::lr {

/// What one update had to do.
struct Work {
  std::size_t statesExpanded = 0;
  std::size_t closuresBuilt = 0;
  std::size_t lookaheadsSolved = 0;
  std::size_t statesResolved = 0;
  bool operator==(const Work&) const = default;
};

/// Keeps the automaton of one document up to date through the versions of its grammar. It serves the methods
/// whose states are the LR(0) states: LR(0), SLR and LALR.
class Engine {
 public:
  Engine();
  ~Engine();

  /// Does only the work that the differences from the previous grammar call for. After `LimitExceeded` there
  /// is no automaton until an update succeeds.
  Work update(std::shared_ptr<const Grammar> grammar, Method method = {});

  /// Valid until the next update.
  const Automaton& automaton() const;
  /// Changes with every update after which the automaton, in ids, may differ. Names and spans do not count.
  std::size_t revision() const { return revision_; }

 private:
  class Stages;
  std::unique_ptr<Stages> stages_;
  std::size_t revision_ = 0;
};

}  // namespace gls::lr
