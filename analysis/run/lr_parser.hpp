#pragma once

#include <unordered_map>

#include "analysis/run/trace.hpp"

namespace gls::run {

/// Runs an automaton's table. Conflicts are settled as yacc does: a shift wins over a reduction, and an
/// earlier rule over a later. There are no default reductions and no error recovery.
class LrParser {
 public:
  /// The automaton must outlive it.
  explicit LrParser(const lr::Automaton& automaton) : automaton_(&automaton) {}

  /// The sentence has no end marker. An id that is none stands for a word that is no token.
  Trace parse(std::span<const SymbolId> sentence, std::size_t stepLimit = kStepLimit);

 private:
  struct Row {
    lr::Actions actions;
    bool accepts = false;
  };

  const Row& rowOf(lr::StateId state);
  /// Fills in the move, the choice and the rules.
  void decide(Step& step, lr::StateId state, SymbolId token);
  /// Shifts or reduces, and returns the new top.
  CellId apply(Step& step, SymbolId token, IndexVector<CellId, Cell>& cells) const;
  bool wouldRead(SymbolId token, CellId top, IndexVector<CellId, Cell>& cells, std::size_t stepLimit);

  const lr::Automaton* automaton_;
  std::unordered_map<lr::StateId, Row> rows_;
};

}  // namespace gls::run
