#pragma once

#include <optional>

#include "analysis/grammar/lezer/token_nfa.hpp"

namespace gls::lezer {

/// Steps in making one block's tokens deterministic and comparing them.
inline constexpr std::size_t kTokenWorkLimit = 5'000'000;

/// Tokens are numbered as in `TokenNfa::accepting`.
struct TokenFacts {
  /// Those that match the empty text.
  std::vector<std::size_t> empty;
  /// Before any precedence.
  std::vector<Overlap> overlaps;
};

/// None past the limit.
std::optional<TokenFacts> compareTokens(const TokenNfa& nfa);

}  // namespace gls::lezer
