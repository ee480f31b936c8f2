#pragma once

#include <memory>

#include "analysis/base/progress.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::lr {

/// IELR(1) or canonical LR(1). It never changes, so copies share their tables and any thread may read it.
class ExactAutomaton final : public Automaton {
 public:
  /// `lalr` is the grammar's LALR automaton without precedence. Throws `LimitExceeded` and `Cancelled`.
  ExactAutomaton(std::shared_ptr<const Grammar> grammar, const Automaton& lalr, Method method,
                 const Progress& progress);

  /// For a version of the grammar that differs only in names and spans.
  void rebind(std::shared_ptr<const Grammar> grammar) { grammar_ = std::move(grammar); }

  const Grammar& grammar() const override { return *grammar_; }
  Algorithm algorithm() const override;
  const Verdict& verdict() const override;
  std::size_t stateCount() const override;
  std::vector<Item> kernel(StateId state) const override;
  std::vector<Transition> transitions(StateId state) const override;
  StateId successor(StateId state, SymbolId symbol) const override;
  Actions actions(StateId state) const override;
  TokenSet lookahead(StateId state, Item item) const override;
  std::vector<StateId> statesWith(Item item) const override;
  std::vector<SymbolId> pathTo(StateId state) const override;

 private:
  class Tables;

  std::shared_ptr<const Grammar> grammar_;
  std::shared_ptr<const Tables> tables_;
};

}  // namespace gls::lr
