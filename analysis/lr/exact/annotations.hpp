#pragma once

#include <set>

#include "analysis/lr/exact/cores.hpp"

namespace gls::lr::exact {

using InadequacyId = Index<struct InadequacyTag>;

/// A cell in which the LALR table has several actions before precedence.
struct Inadequacy {
  /// Which action the parser takes: a reduction by its position, or one of the constants.
  using Choice = std::size_t;
  static constexpr Choice kNoAction = SIZE_MAX;
  static constexpr Choice kShift = kNoAction - 1;
  static constexpr Choice kSyntaxError = kNoAction - 2;

  SymbolId token;
  bool shift = false;
  /// For each reduction, in the order of the rules: how precedence settles it against the shift.
  std::vector<std::optional<Winner>> winners;

  /// The paper's dominant contribution, in a state with the reductions of which `has(position)` is true.
  template <class Has>
  Choice choice(Has has) const {
    Choice earliest = kNoAction;
    for (std::size_t at = 0; at < winners.size(); ++at) {
      if (winners[at] == Winner::Shift || !has(at)) continue;
      if (winners[at] == Winner::Neither) return kSyntaxError;
      earliest = std::min(earliest, at);
      if (!shift || winners[at] == Winner::Reduce) return earliest;
    }
    return shift ? kShift : kNoAction;
  }
};

/// How a core's kernel lookaheads decide which reductions of an inadequacy lie ahead of it.
struct Annotation {
  struct Contribution {
    /// The reduction has the token, whatever the lookaheads.
    bool always = false;
    /// Otherwise it has it if one of these does. Sorted.
    std::vector<Place> kernelItems;
    friend auto operator<=>(const Contribution&, const Contribution&) = default;
  };

  InadequacyId inadequacy;
  std::vector<Contribution> contributions;
  friend auto operator<=>(const Annotation&, const Annotation&) = default;
};

struct Annotations {
  IndexVector<InadequacyId, Inadequacy> inadequacies;
  /// Only those in which the lookaheads can change the choice.
  IndexVector<CoreId, std::set<Annotation>> ofCore;
};

/// Phase 2 of IELR: traces each inadequacy back through the cores that lead to it.
Annotations annotate(const Cores& cores, const Automaton& lalr, bool usesPrecedence,
                     const Progress& progress);

}  // namespace gls::lr::exact
