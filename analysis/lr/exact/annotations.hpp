#pragma once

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

/// A reason for which a reduction of an inadequacy has the token.
struct Contribution {
  /// Its position in the inadequacy.
  std::uint32_t reduction = 0;
  /// The kernel item whose lookahead must have the token; none if the reduction always has it.
  Place kernelItem;
  friend auto operator<=>(Contribution, Contribution) = default;
};

/// How a core's kernel lookaheads decide which reductions of an inadequacy lie ahead of it.
struct Annotation {
  InadequacyId inadequacy;
  std::uint32_t firstContribution = 0;
  std::uint32_t contributionCount = 0;
};

struct Annotations {
  IndexVector<InadequacyId, Inadequacy> inadequacies;
  std::vector<Contribution> contributions;
  /// Only those in which the lookaheads can change the choice.
  IndexVector<CoreId, std::vector<Annotation>> ofCore;

  /// Sorted.
  std::span<const Contribution> of(Annotation annotation) const {
    return std::span(contributions).subspan(annotation.firstContribution, annotation.contributionCount);
  }
};

/// Phase 2 of IELR: traces each inadequacy back through the cores that lead to it.
Annotations annotate(const Cores& cores, const Automaton& lalr, bool usesPrecedence,
                     const Progress& progress);

}  // namespace gls::lr::exact
