#pragma once

#include "analysis/ide/diagnostics/duplicates.hpp"
#include "analysis/ide/diagnostics/expectations.hpp"
#include "analysis/lr/conflict_group.hpp"

namespace gls::ide {

/// Which conflicts get a diagnostic of their own.
struct ConflictChoice {
  std::size_t limit = 0;
  /// Conflicts that `%expect` allows must not crowd out those of the kind that it does not.
  std::optional<Expectation::Kind> first;
  bool operator==(const ConflictChoice&) const = default;

  ConflictChoice(const Expectations& expectations, std::size_t mostGroups);
  lr::ConflictGroups from(const lr::Automaton& automaton) const;
};

/// One diagnostic for each pair of sides, and one with the totals if the groups were cut.
void reportConflicts(const lr::Automaton& automaton, const lr::ConflictGroups& groups,
                     const Expectations& expectations, std::vector<Diagnostic>& diagnostics);

/// At most `limit` of them. Duplicates are left out: they have a diagnostic that names the cause.
void reportNeverReduced(const lr::Automaton& automaton, std::span<const Duplicate> duplicates,
                        std::size_t limit, std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
