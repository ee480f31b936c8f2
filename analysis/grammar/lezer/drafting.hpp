#pragma once

#include "analysis/grammar/lezer/expansion.hpp"
#include "analysis/grammar/lezer/lexicon.hpp"

namespace gls::lezer {

struct Drafted {
  Draft draft;
  /// Without its lexicon.
  Marks marks;
  Numbers numbers;
  std::size_t terminalCount = 0;
};

/// Numbers what is left after simplification, and adds the start rules. There is a top rule.
Drafted makeDraft(const Context& context, Expansion expansion);

}  // namespace gls::lezer
