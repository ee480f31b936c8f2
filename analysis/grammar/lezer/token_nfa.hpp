#pragma once

#include "analysis/grammar/lezer/context.hpp"
#include "analysis/syntax/lezer/literals.hpp"

namespace gls::lezer {

/// The tokens of one block as a nondeterministic automaton over UTF-16 units. It starts in state 0.
struct TokenNfa {
  using State = std::uint32_t;
  struct Edge {
    State from;
    State to;
    Range units{};
    bool operator==(const Edge&) const = default;
  };

  State stateCount = 1;
  std::vector<Edge> edges;
  std::vector<Edge> emptyEdges;
  /// For each token, the state that accepts it.
  std::vector<State> accepting;
  bool operator==(const TokenNfa&) const = default;
};

/// Adds a token: a string, or the name of a token rule with its arguments.
void addToken(Context& context, TokenNfa& nfa, ExprId token);

}  // namespace gls::lezer
