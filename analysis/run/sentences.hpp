#pragma once

#include <cstdint>

#include "analysis/run/tree.hpp"

namespace gls::run {

/// The beginning of a grammar's language: shorter sentences first, then in the order of the tokens' ids, each
/// once. Precedence plays no part.
struct Sentences {
  enum class End : std::uint8_t {
    /// As many, or as long, as were asked for.
    Asked,
    /// The language has no more.
    Language,
    /// The next would take more work than the budget allows.
    Budget,
  };
  std::vector<Sentence> list;
  End end = End::Asked;
};

/// Counted in tokens written: about a second, and at most some hundred megabytes.
inline constexpr std::size_t kSentenceBudget = 50'000'000;

Sentences firstSentences(const Grammar& grammar, std::size_t count, std::size_t budget = kSentenceBudget);
Sentences sentencesUpTo(const Grammar& grammar, std::size_t length, std::size_t budget = kSentenceBudget);

}  // namespace gls::run
