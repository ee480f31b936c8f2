#pragma once

#include <array>

#include "analysis/lr/automaton.hpp"

namespace gls::lr {

/// The most scanners that the generator's tables can hold.
inline constexpr std::size_t kTokenGroupLimit = 16;
inline constexpr std::size_t kScanFaultLimit = 200;

/// Something that a grammar with marks asks of its scanner, and that cannot be done.
struct ScanFault {
  enum class Kind : std::uint8_t {
    /// `one` is scanned as the overlap's shorter token, and `other` as its longer.
    Overlap,
    /// `one` has an action, but is skipped.
    SkippedTokenUsed,
    /// `one` is local, and `other` is not of its group.
    LocalWithOther,
    /// `one` is local, and `other` is skipped.
    LocalWithSkip,
    /// `one` is a rival of the group that `other` is in.
    Excluded,
    /// `one` and `other` each have precedence over the other. There is no state.
    CyclicPrecedence,
    /// There is no state.
    TooManyGroups,
    /// The two items disagree about what to skip. One item twice calls a nonterminal that is also called with
    /// another skip set after it.
    SkipMismatch,
  };

  Kind kind = Kind::Overlap;
  /// The first one that has it.
  StateId state{};
  SymbolId one{};
  SymbolId other{};
  /// Among the lexicon's.
  std::size_t overlap = 0;
  std::array<Item, 2> items{};
  bool operator==(const ScanFault&) const = default;
};

}  // namespace gls::lr
