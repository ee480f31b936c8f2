#pragma once

#include <memory>
#include <span>

#include "analysis/base/progress.hpp"
#include "analysis/explain/explanation.hpp"

namespace gls::explain {

/// In pairs of readings tried, so that results repeat. Five million take about a second.
struct Budget {
  /// For each search of one conflict. A pair that is kept takes about 100 bytes.
  std::size_t each = 0;
  std::size_t inAll = 0;
};

/// Settles most conflicts.
inline constexpr Budget kQuickBudget{4'000, 10'000'000};
inline constexpr Budget kDeepBudget{500'000, 8'000'000};

/// The most tokens of lookahead that are tried.
inline constexpr std::size_t kMostLookahead = 8;

/// Explains the conflicts of one automaton. Every call may throw `Cancelled`.
class Explainer {
 public:
  /// Both must outlive it.
  Explainer(const lr::Automaton& automaton, const Progress& progress);
  ~Explainer();

  /// What takes no search: `Spurious`, `Merge`, or else two plain examples, and `open`. The conflict may be
  /// cut down to some of its actions, and the kind then speaks of those.
  Explanation sketch(const lr::Conflict& conflict);

  /// Searches for a proof for those that are open. They stay open if it finds none.
  void prove(std::span<Explanation> explanations, Budget budget);

 private:
  class Prover;
  std::unique_ptr<Prover> prover_;
};

/// Sketches them, and proves them with both budgets. None is left open.
std::vector<Explanation> explainAll(const lr::Automaton& automaton, std::span<const lr::Conflict> conflicts,
                                    const Progress& progress = {});

}  // namespace gls::explain
