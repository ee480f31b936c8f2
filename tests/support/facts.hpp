#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "analysis/lr/automaton.hpp"

namespace gls::test {

/// An automaton as statements such as "3: on X reduce 2", so that a failed comparison names what differs.
using Facts = std::set<std::string>;

/// What Bison also reports: items, transitions, reductions, conflict counts, and rules never reduced.
Facts factsOf(const lr::Automaton& automaton);
/// With the lookahead of every item, the paths, the clashes, and what precedence settled.
Facts allFactsOf(const lr::Automaton& automaton);

/// From the installed Bison. None where it builds no automaton.
std::optional<Facts> factsByBison(std::string_view grammar);

/// A few of the facts that only one side has; empty if there is none.
std::string differences(const Facts& expected, const Facts& actual);

}  // namespace gls::test
