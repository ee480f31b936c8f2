#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "analysis/base/bit_set.hpp"
#include "analysis/grammar/draft.hpp"

// One row of the ACTION table, and how yacc settles it. These are templates since the incremental engine
// settles rows in ids of its own.
namespace gls::lr {

template <class Token, class RuleIndex>
struct BasicReduction {
  RuleIndex rule;
  BitSet<Token> lookahead;
  bool operator==(const BasicReduction&) const = default;
};

enum class Winner : std::uint8_t { Shift, Reduce, Neither };

/// A choice between a shift and a reduction that precedence made.
template <class Token, class RuleIndex>
struct BasicSettlement {
  using Winner = lr::Winner;
  RuleIndex rule;
  Token token;
  Winner winner = Winner::Shift;
  bool operator==(const BasicSettlement&) const = default;
};

/// What a state does on each terminal. In a conflict, both sides have the token.
template <class Token, class RuleIndex>
struct BasicActions {
  /// Accepting counts as a shift of the end marker.
  BitSet<Token> shifts;
  /// By rule number, without the start rules. A lookahead may be empty.
  std::vector<BasicReduction<Token, RuleIndex>> reductions;
  /// Those with `Neither` make their token a syntax error, whichever other rule could be reduced on it.
  std::vector<BasicSettlement<Token, RuleIndex>> settlements{};
  bool operator==(const BasicActions&) const = default;
};

/// None where precedence does not decide.
inline std::optional<Winner> winnerOf(Precedence rule, Precedence token) {
  if (rule.level == 0 || token.level == 0) return std::nullopt;
  if (rule.level != token.level) return rule.level > token.level ? Winner::Reduce : Winner::Shift;
  switch (token.associativity) {
    case Associativity::Left:
      return Winner::Reduce;
    case Associativity::Right:
      return Winner::Shift;
    case Associativity::Nonassoc:
      return Winner::Neither;
    case Associativity::None:
      break;
  }
  return std::nullopt;
}

/// Takes the reductions in order, each against the shifts that the earlier ones left. `precedenceOf` takes a
/// token or a rule.
template <class Token, class RuleIndex, class PrecedenceOf>
void applyPrecedence(BasicActions<Token, RuleIndex>& actions, PrecedenceOf precedenceOf) {
  for (auto& reduction : actions.reductions) {
    const Precedence ofRule = precedenceOf(reduction.rule);
    if (ofRule.level == 0) continue;
    BitSet<Token> contested = reduction.lookahead;
    contested.intersect(actions.shifts);
    contested.forEach([&](Token token) {
      const std::optional<Winner> winner = winnerOf(ofRule, precedenceOf(token));
      if (!winner) return;
      if (winner != Winner::Shift) actions.shifts.erase(token);
      if (winner != Winner::Reduce) reduction.lookahead.erase(token);
      actions.settlements.push_back({reduction.rule, token, *winner});
    });
  }
}

/// The conflicts that are left in one row.
template <class Token, class RuleIndex>
struct Collisions {
  struct Pair {
    RuleIndex rule;
    /// The first rule that is reduced on these tokens; none for a shift.
    RuleIndex rival;
    BitSet<Token> tokens;
  };

  std::size_t shiftReduce = 0;
  std::size_t reduceReduce = 0;
  std::vector<Pair> pairs;
  /// Rules that keep a token once a shift wins over a reduction, and an earlier rule over a later.
  std::vector<RuleIndex> survivors;
  bool someRuleLoses = false;

  explicit Collisions(const BasicActions<Token, RuleIndex>& actions) {
    BitSet<Token> reduced = actions.shifts;
    reduced.clear();
    BitSet<Token> tokens;
    for (const auto& [rule, lookahead] : actions.reductions) {
      if (lookahead.intersects(actions.shifts)) {
        pairs.push_back({rule, RuleIndex{}, lookahead});
        pairs.back().tokens.intersect(actions.shifts);
      }
      tokens = lookahead;
      tokens.intersect(reduced);
      reduceReduce += tokens.size();
      for (auto rival = actions.reductions.begin(); !tokens.empty(); ++rival) {
        if (!tokens.intersects(rival->lookahead)) continue;
        pairs.push_back({rule, rival->rule, tokens});
        pairs.back().tokens.intersect(rival->lookahead);
        tokens.subtract(rival->lookahead);
      }
      tokens = lookahead;
      tokens.subtract(actions.shifts);
      tokens.subtract(reduced);
      for (const auto& settlement : actions.settlements) {
        if (settlement.winner == Winner::Neither) tokens.erase(settlement.token);
      }
      someRuleLoses = someRuleLoses || tokens.empty();
      if (!tokens.empty()) survivors.push_back(rule);
      reduced.unite(lookahead);
    }
    reduced.intersect(actions.shifts);
    shiftReduce = reduced.size();
  }
};

}  // namespace gls::lr
