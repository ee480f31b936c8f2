#pragma once

#include "analysis/ide/hover/layout.hpp"
#include "analysis/ide/occurrence.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::ide {

class Examples;

struct ConflictHover {
  /// The side that the offset is on.
  Span span;
  Lines lines;
};

/// A conflict of the alternative at the offset, or of the token of `occurrence`: its state, with both sides
/// marked. Further ones are counted. One that has an example is preferred, and shown with it.
std::optional<ConflictHover> showConflictAt(const lr::Automaton& automaton, Offset offset,
                                            const std::optional<Occurrence>& occurrence,
                                            const Examples* examples = nullptr);

}  // namespace gls::ide
