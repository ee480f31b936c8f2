#pragma once

#include <string_view>
#include <vector>

#include "analysis/lr/automaton.hpp"

namespace gls::code {
inline constexpr std::string_view kUselessPrecedence = "useless-precedence";
}  // namespace gls::code

namespace gls::ide {

/// The rules and the tokens that took part in a settlement.
struct PrecedenceUse {
  explicit PrecedenceUse(const lr::Automaton& automaton);

  BitSet<RuleId> rules;
  TokenSet tokens;
};

/// Each `%prec` that has no effect, with the reason, and each token whose level settles nothing. At most
/// `limit` of either.
void reportUselessPrecedence(const lr::Automaton& automaton, const PrecedenceUse& use, std::size_t limit,
                             std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
