#pragma once

#include "analysis/ide/diagnostics/conflicts.hpp"
#include "analysis/ide/diagnostics/cycles.hpp"
#include "analysis/ide/diagnostics/duplicates.hpp"

namespace gls::ide {

/// Finds what is wrong with the successive grammars of one document. Findings are kept in ids while the
/// automaton stays the same, and worded anew each time, since names and places do not stay.
class Diagnoser {
 public:
  struct Version {
    std::string_view text;
    const Grammar& grammar;
    /// Null past the construction's limits.
    const lr::Automaton* automaton;
    /// `lr::Engine::revision`
    std::size_t revision;
    /// The most diagnostics that one family of them gets.
    std::size_t limit;
  };

  /// Adds to the reader's `diagnostics`.
  void diagnose(const Version& version, std::vector<Diagnostic>& diagnostics);

 private:
  void diagnoseConflicts(const Version& version, std::vector<Diagnostic>& diagnostics);

  std::optional<std::size_t> revision_;
  std::vector<Duplicate> duplicates_;
  std::vector<Cycle> cycles_;
  std::optional<ConflictChoice> choice_;
  lr::ConflictGroups groups_;
};

}  // namespace gls::ide
