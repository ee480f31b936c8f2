#pragma once

#include "analysis/run/attributes/attribution.hpp"
#include "analysis/run/tree.hpp"

namespace gls::run {

/// Whether in some tree of a sentence an attribute depends on itself.
struct Circularity {
  enum class Verdict : std::uint8_t {
    /// No circle, even if each nonterminal had the dependencies of all its subtrees at once.
    StronglyNone,
    None,
    Some,
    /// The budget ran out.
    Unknown,
  };
  /// A witness can be exponential in the grammar's size.
  static constexpr std::size_t kMostWitnessNodes = 10'000;

  Verdict verdict = Verdict::StronglyNone;
  /// The highest rule that the circle passes through. Without a true circle, that of the strong test's.
  RuleId rule{};
  /// A tree with a circle that has the fewest nodes. Empty if it would be too large, or the budget ran out.
  Tree witness{};
};

/// In vertices and edges visited: some ten milliseconds. The strong test is polynomial, and gets ten times as
/// much.
inline constexpr std::size_t kCircularityBudget = 2'000'000;

/// The strong test of Kennedy and Warren and, only where that fails, Knuth's exact one (1968, as corrected in
/// 1971), which can take exponential time.
Circularity testCircularity(const Attribution& attribution, std::size_t budget = kCircularityBudget);

}  // namespace gls::run
