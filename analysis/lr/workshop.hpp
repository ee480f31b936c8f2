#pragma once

#include <optional>

#include "analysis/lr/engine.hpp"
#include "analysis/lr/exact_automaton.hpp"
#include "analysis/lr/marked_automaton.hpp"

namespace gls::lr {

/// Builds the automaton of any LR method. It keeps its LR(0) states, so a similar grammar costs little.
class Workshop {
 public:
  /// Valid until the next call. Throws `LimitExceeded` and `Cancelled`.
  const Automaton& build(const std::shared_ptr<const Grammar>& grammar, Method method,
                         const Progress& progress = {}) {
    if (MarkedAutomaton::serves(*grammar, method.algorithm)) {
      return *(marked_ = MarkedAutomaton(grammar, method, progress, {&marked_}));
    }
    if (splitsStates(method.algorithm)) return exact_.emplace(buildExact(grammar, method, progress));
    engine_.update(grammar, method);
    return engine_.automaton();
  }

  /// For a method that splits states; marks are ignored. The result does not depend on the workshop.
  ExactAutomaton buildExact(const std::shared_ptr<const Grammar>& grammar, Method method,
                            const Progress& progress = {}) {
    exact_.reset();
    engine_.update(grammar, {.usesPrecedence = false});
    return {grammar, engine_.automaton(), method, progress};
  }

 private:
  Engine engine_;
  std::optional<ExactAutomaton> exact_;
  std::optional<MarkedAutomaton> marked_;
};

}  // namespace gls::lr
