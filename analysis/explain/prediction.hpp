#pragma once

#include <string_view>
#include <vector>

#include "analysis/explain/working/chain.hpp"
#include "analysis/ll/table.hpp"

namespace gls::explain {

/// Why a cell of the predictive table has several rules.
struct Prediction {
  Prediction(const ChainFinder& finder, ll::Conflict cell) : conflict(std::move(cell)) {
    for (const RuleId rule : conflict.rules) chains.push_back(finder.predicts(rule, conflict.token));
  }

  /// Whether the token starts the rule, and does not just follow it.
  static bool starts(const Chain& chain) { return !chain.empty() && chain.back().kind == Link::Kind::Starts; }

  /// By the sets that bring the token to the first two rules.
  std::string_view kind() const {
    if (starts(chains[0]) != starts(chains[1])) return "first-follow";
    return starts(chains[0]) ? "first-first" : "follow-follow";
  }

  ll::Conflict conflict;
  /// How the token reaches each rule.
  std::vector<Chain> chains;
};

}  // namespace gls::explain
