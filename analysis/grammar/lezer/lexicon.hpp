#pragma once

#include "analysis/grammar/lezer/terminals.hpp"
#include "analysis/grammar/lezer/token_dfa.hpp"

namespace gls::lezer {

/// For each term, its symbol; none for one that simplification removed.
using Numbers = IndexVector<TermId, SymbolId>;

/// Few edits touch the tokens, so it keeps what it found out about each block's automaton.
class LexiconBuilder {
 public:
  /// Reports the faults that do not depend on the parser's states.
  Lexicon build(Context& context, const Terminals& terminals, const Numbers& numbers,
                std::size_t terminalCount);

 private:
  struct Compared {
    TokenNfa nfa;
    std::optional<TokenFacts> facts = TokenFacts();
  };

  std::vector<Compared> blocks_;
};

}  // namespace gls::lezer
