#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "analysis/lr/automaton.hpp"

namespace gls::code {
inline constexpr std::string_view kNewConflict = "new-conflict";
}  // namespace gls::code

namespace gls::ide {

/// The conflicts of an earlier version.
struct Baseline {
  /// Null if that version had no rule.
  std::shared_ptr<const Grammar> grammar;
  std::vector<lr::Clash> clashes;
};

/// The automaton's clashes, cut down to the tokens on which their two sides collide in more states than they
/// did in the baseline.
///
/// Sides are compared by their symbols' names, so their places and numbers do not count. A name that only one
/// of the versions has counts as any other such name, so renames do not count either.
std::vector<lr::Clash> newClashes(const Baseline& baseline, const lr::Automaton& automaton);

/// The rules of `now` that `before` does not have, compared in the same way.
std::vector<RuleId> newRules(const Grammar& before, const Grammar& now);

void markNew(Diagnostic& conflict);
bool isMarkedNew(const Diagnostic& diagnostic);

}  // namespace gls::ide
