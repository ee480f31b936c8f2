#pragma once

#include "analysis/lr/marked/inheritance.hpp"
#include "analysis/lr/marked/states.hpp"
#include "analysis/lr/scan_fault.hpp"

namespace gls::lr::marked {

/// What the marks make of some states.
struct Judgement {
  /// Throws `LimitExceeded` and `Cancelled`.
  Judgement(const Grammar& grammar, const States& states, bool usesMarks, const Progress& progress);

  bool losesShift(StateId state, SymbolId symbol) const {
    return lostShifts[state].valid() && sets[lostShifts[state]].tokens.contains(symbol);
  }

  /// One conflict can be in thousands of states with one core. It is listed for the first of them.
  Verdict verdict;
  /// Only exact states have any.
  std::vector<ScanFault> scanFaults;
  /// None where no shift was lost.
  IndexVector<StateId, AheadId> lostShifts;
  Aheads sets;
};

}  // namespace gls::lr::marked
