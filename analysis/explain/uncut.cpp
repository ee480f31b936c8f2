#include "analysis/explain/uncut.hpp"

namespace gls::explain {

Uncut::Uncut(const search::Items& items, const Progress& progress) : items_(&items), progress_(&progress) {
  const std::shared_ptr<const Grammar> borrowed(std::shared_ptr<void>(), &items.grammar());
  try {
    engine_.update(borrowed, {.usesPrecedence = false});
  } catch (const lr::LimitExceeded&) {
    return;
  }
  for (const lr::StateId state : engine_.automaton().states()) {
    progress.poll();
    byKernel_.emplace(engine_.automaton().kernel(state), state);
  }
}

lr::StateId Uncut::twinOf(const lr::Automaton& other, lr::StateId state) const {
  const auto found = byKernel_.find(other.kernel(state));
  return found == byKernel_.end() ? lr::StateId{} : found->second;
}

bool Uncut::reduces(lr::StateId state, RuleId rule, SymbolId token) const {
  return engine_.automaton().lookahead(state, {rule, items_->grammar().rule(rule).rhsSize}).contains(token);
}

search::Stacks& Uncut::stacks() {
  if (!stacks_) stacks_.emplace(engine_.automaton(), *items_, *progress_);
  return *stacks_;
}

}  // namespace gls::explain
