#pragma once

#include "analysis/ide/diagnostics/conflicts.hpp"
#include "analysis/ide/diagnostics/cycles.hpp"
#include "analysis/ide/diagnostics/duplicates.hpp"
#include "analysis/ide/diagnostics/precedence.hpp"

namespace gls::ide {

/// Finds what is wrong with the successive grammars of one document. Findings are kept in ids while the
/// automaton stays the same, and worded anew each time, since names and places do not stay.
class Diagnoser {
 public:
  /// Adds to the reader's `diagnostics`. The document has a grammar.
  void diagnose(const Document& document, std::vector<Diagnostic>& diagnostics);

 private:
  void diagnosePrecedence(const Document& document, std::vector<Diagnostic>& diagnostics);

  std::optional<std::size_t> revision_;
  std::vector<Duplicate> duplicates_;
  std::vector<Cycle> cycles_;
  std::optional<PrecedenceUse> precedenceUse_;
  ConflictDiagnoser conflicts_;
};

}  // namespace gls::ide
