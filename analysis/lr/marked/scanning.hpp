#pragma once

#include <array>

#include "analysis/lr/marked/contest.hpp"
#include "analysis/lr/marked/inheritance.hpp"
#include "analysis/lr/scan_fault.hpp"

namespace gls::lr::marked {

/// Holds the tokens that exact states use together against the grammar's `Lexicon`.
class ScanCheck {
 public:
  ScanCheck(const Grammar& grammar, const Cores& cores);

  void add(StateId state, const Row& row, SkipId skip);
  /// At most `kScanFaultLimit`.
  std::vector<ScanFault> finish(const Progress& progress);

 private:
  /// The first state with these tokens and this skip set.
  struct Usage {
    StateId state;
    AheadId tokens;
    bool isDefault = false;
  };

  TokenSet setOf(std::span<const SymbolId> tokens) const;
  void report(const ScanFault& fault);
  void checkPair(ScanFault::Kind kind, StateId state, const TokenSet& ones, const TokenSet& others);
  bool checkLocalGroups(const Usage& usage);
  void checkOverlaps(const Usage& usage);
  void sortOverlaps(const Progress& progress);
  void checkPrecedenceOrder();

  const Grammar& grammar_;
  const Lexicon& lexicon_;
  const Cores& cores_;
  /// The tokens that choose a start.
  TokenSet unscanned_;
  Aheads interned_;
  /// For each of `interned_`, whether it was seen in a state that is not default, and in one that is.
  IndexVector<AheadId, std::array<bool, 2>> seen_;
  std::vector<Usage> usages_;
  Ahead scratch_;

  std::vector<TokenSet> localGroups_;
  /// The overlaps that the longest match settles, and the others that are not yet reported.
  std::vector<std::size_t> soft_;
  std::vector<std::size_t> hard_;
  IndexVector<SymbolId, TokenSet> rivals_;
  /// Sets of tokens that one scanner can serve.
  std::vector<TokenSet> groups_;
  std::vector<ScanFault> faults_;
};

}  // namespace gls::lr::marked
