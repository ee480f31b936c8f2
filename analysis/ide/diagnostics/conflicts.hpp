#pragma once

#include "analysis/explain/explanation.hpp"
#include "analysis/explain/roots.hpp"
#include "analysis/ide/diagnostics/duplicates.hpp"
#include "analysis/ide/diagnostics/expectations.hpp"
#include "analysis/ide/diagnostics/history.hpp"
#include "analysis/lr/conflict_group.hpp"

namespace gls::ide {

class Document;

/// Without an example.
Diagnostic describeConflict(const Grammar& grammar, const lr::ConflictGroup& group,
                            const Expectations& expectations);

/// The one behind a diagnostic of the document; null if it has none.
const explain::Explanation* explanationOf(const Document& document, const Diagnostic& diagnostic);

using ClashFilter = std::function<bool(const lr::Clash&)>;

/// What gets one diagnostic each: the roots, and the groups of the conflicts that belong to none.
struct ConflictFindings {
  std::vector<explain::Root> roots;
  lr::ConflictGroups loose;
};

/// Which conflicts get a diagnostic of their own.
struct ConflictChoice {
  std::size_t limit = 0;
  /// Conflicts that `%expect` allows must not crowd out those of the kind that it does not.
  std::optional<Expectation::Kind> first;
  bool operator==(const ConflictChoice&) const = default;

  ConflictChoice(const Expectations& expectations, std::size_t mostGroups);
  /// Of all conflicts, whatever their roots.
  lr::ConflictGroups from(const lr::Automaton& automaton) const;
  /// Among the `wanted` clashes. The `urgent` ones are the last to be cut.
  ConflictFindings findingsIn(const lr::Automaton& automaton, const ClashFilter& wanted = {},
                              const ClashFilter& urgent = {}) const;
};

/// One diagnostic for each root or pair of sides, one with the totals if those were cut, and what follows
/// from the conflicts: a wrong `%expect`, and rules that are never reduced.
class ConflictDiagnoser {
 public:
  /// The document has an automaton.
  void diagnose(const Document& document, std::span<const Duplicate> duplicates,
                std::vector<Diagnostic>& diagnostics);

 private:
  std::optional<std::size_t> revision_;
  std::optional<ConflictChoice> choice_;
  ConflictHistory history_;
  ConflictFindings findings_;
};

}  // namespace gls::ide
