#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "analysis/ll/table.hpp"

namespace gls::ll {

/// The tokens for which the table has two given rules, for one reason.
struct Clash {
  enum class Kind : std::uint8_t {
    /// Both can start with the tokens. `rival` is the earlier.
    FirstFirst,
    /// `rival` can start with the tokens, which can follow `rule` when that vanishes.
    FirstFollow,
    /// Both can vanish. `rival` is the earlier.
    FollowFollow,
  };
  Kind kind = Kind::FirstFirst;
  RuleId rule;
  /// The one that the parser takes.
  RuleId rival;
  TokenSet tokens;
};

/// "FIRST/FOLLOW"
std::string_view titleOf(Clash::Kind kind);

/// Those of one row, by rule.
std::vector<Clash> clashesOf(const Table& table, SymbolId nonterminal);

}  // namespace gls::ll
