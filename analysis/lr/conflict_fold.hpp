#pragma once

#include "analysis/lr/conflict_group.hpp"

namespace gls::lr {

/// `groupConflicts` for a grammar with marks. One alternative is many rules there, and a mark on it settles
/// the conflicts of them all, so a group's two sides are alternatives as they were typed. A shift belongs to
/// the alternative that is under way, even where the token begins a rule that this one calls.
ConflictGroups foldConflicts(const Automaton& automaton, std::size_t limit,
                             const std::function<bool(const Clash&)>& wanted);

}  // namespace gls::lr
