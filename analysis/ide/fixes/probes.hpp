#pragma once

#include <optional>
#include <span>
#include <vector>

#include "analysis/base/progress.hpp"
#include "analysis/ide/fixes/recogniser.hpp"
#include "analysis/run/shortest.hpp"

namespace gls::ide {

/// The bound of the search for a lost sentence.
inline constexpr std::size_t kMostProbes = 2'000;
inline constexpr std::size_t kLongestProbe = 60;

/// One cell of the ACTION table.
struct Cell {
  lr::StateId state;
  SymbolId token;
  friend auto operator<=>(Cell, Cell) = default;
};

/// Looks for a sentence that a fix takes from a parser.
///
/// A probe is a way into a conflict's state, the conflict's token, perhaps one more token, and a shortest
/// ending. The ways differ in their last steps, and the endings in the side of the conflict that they take.
class Probes {
 public:
  /// Both must outlive it.
  Probes(const lr::Automaton& automaton, const Progress& progress);

  /// The shortest probe through one of the cells that the `mended` parser takes less well than this one.
  std::optional<run::Sentence> lostBy(const lr::Automaton& mended, std::span<const Cell> cells);

 private:
  using Stack = Recogniser::Stack;
  /// A sentence under way.
  struct Stem {
    run::Sentence tokens;
    Stack stack;
  };

  std::vector<std::vector<SymbolId>> waysInto(lr::StateId state, std::size_t count);
  std::vector<run::Sentence> through(Cell cell, std::size_t count);
  /// False if the sentence would be too long.
  bool spell(std::span<const SymbolId> symbols, run::Sentence& sentence) const;
  /// Finishes an item of the top state. The stack is none once that was a start rule.
  std::optional<Stem> finished(Stem stem, Item item);
  std::optional<run::Sentence> ended(Stem stem);

  const lr::Automaton& automaton_;
  const Grammar& grammar_;
  const Progress& progress_;
  run::Shortest shortest_;
  Recogniser recogniser_;
  /// For each state, those before it, with the symbol in between.
  IndexVector<lr::StateId, std::vector<lr::Transition>> entrances_;
};

}  // namespace gls::ide
