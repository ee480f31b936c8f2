#pragma once

#include <initializer_list>
#include <memory>
#include <optional>

#include "analysis/base/progress.hpp"
#include "analysis/lr/engine.hpp"
#include "analysis/lr/scan_fault.hpp"

namespace gls::lr {

namespace marked {
class States;
struct Judgement;
}  // namespace marked

/// The automaton of a grammar with marks: merged states for LALR, and the generator's exact states for the
/// methods that split them. Copies share their tables, and each copy may be on a thread of its own.
///
/// Where an ambiguity name keeps two actions, `actions` has both and the verdict has no clash.
class MarkedAutomaton final : public Automaton {
 public:
  /// LR(0) and SLR are questions about the bare rules, and are left to the `Engine`.
  static bool serves(const Grammar& grammar, Algorithm algorithm) {
    return grammar.marks() != nullptr && (algorithm == Algorithm::Lalr || splitsStates(algorithm));
  }

  /// Takes from `earlier` automata whatever still holds: all if only names and spans differ, and the states
  /// if precedence or the lexicon does. Throws `LimitExceeded` and `Cancelled`.
  MarkedAutomaton(std::shared_ptr<const Grammar> grammar, Method method, const Progress& progress = {},
                  std::initializer_list<const std::optional<MarkedAutomaton>*> earlier = {});

  /// What could not be taken over.
  const Work& work() const { return work_; }
  /// Empty unless the states are exact.
  std::span<const ScanFault> scanFaults() const;
  /// For a version of the grammar that differs only in names and spans.
  void rebind(std::shared_ptr<const Grammar> grammar) { grammar_ = std::move(grammar); }

  const Grammar& grammar() const override { return *grammar_; }
  Algorithm algorithm() const override { return method_.algorithm; }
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
  /// A search breadth first from the start, which goes only as far as `pathTo` has needed.
  struct Ways {
    /// For each state, the state before it and the symbol in between.
    IndexVector<StateId, Transition> entrances;
    std::vector<StateId> reached;
    std::size_t expanded = 0;
  };

  std::shared_ptr<const Grammar> grammar_;
  Method method_;
  std::shared_ptr<const marked::States> states_;
  std::shared_ptr<const marked::Judgement> judgement_;
  Work work_;
  mutable Ways ways_;
};

}  // namespace gls::lr
