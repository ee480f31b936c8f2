#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/base/progress.hpp"
#include "analysis/ll/clash.hpp"
#include "analysis/lr/automaton.hpp"

namespace gls::explain {

/// A conflict that keeps a grammar out of an LR class.
struct LrWitness {
  /// Whose states these are. Canonical LR(1) has every conflict of IELR, and every shift/reduce conflict of
  /// LALR, so it need not be built.
  Algorithm automaton = Algorithm::Lalr;
  lr::Conflict conflict;
  /// An item that shifts the token or accepts, in a shift/reduce conflict.
  std::optional<Item> shifted{};
};

/// Whether the grammar is in one class, with precedence ignored.
struct Membership {
  Algorithm algorithm = Algorithm::Ll1;
  std::optional<ll::Clash> llWitness{};
  std::optional<LrWitness> lrWitness{};
  /// The limit that leaves the question open; empty if it was answered.
  std::string refusal{};

  bool holds() const { return !llWitness && !lrWitness && refusal.empty(); }
};

/// For LL(1), LR(0), SLR, LALR and LR(1), in that order.
std::vector<Membership> classify(const std::shared_ptr<const Grammar>& grammar,
                                 const Progress& progress = {});

}  // namespace gls::explain
