#pragma once

#include <cstdint>

#include "analysis/lr/automaton.hpp"
#include "analysis/run/tree.hpp"

namespace gls::run {

using CellId = Index<struct CellTag>;

/// An entry of a parser's stack. A cell never changes, so the stacks of all steps share theirs.
struct Cell {
  /// None at the bottom of an LR stack.
  SymbolId symbol;
  /// None on an LL stack.
  lr::StateId state;
  CellId below;
};

enum class Move : std::uint8_t { Shift, Reduce, Expand, Match, Accept, Error };

/// What chose a move, where the table's cell had several.
enum class Choice : std::uint8_t {
  Only,
  Precedence,
  /// yacc's defaults, in a conflict.
  ShiftOverReduce,
  EarlierRule,
};

/// A configuration of the parser, and its move from there.
struct Step {
  CellId top;
  /// The tokens that were read before it.
  std::uint32_t position = 0;
  Move move = Move::Error;
  Choice choice = Choice::Only;
  /// The one that is reduced or expanded.
  RuleId rule{};
  /// The state that a shift or a reduction leads to.
  lr::StateId target{};
  /// A rule that lost the choice; none if only a shift did.
  RuleId loser{};
};

enum class Outcome : std::uint8_t {
  Accepted,
  Rejected,
  /// The parser would go on for ever without reading a token.
  Loops,
  /// It passed the limit on steps.
  TooLong,
};

inline constexpr std::size_t kStepLimit = 5'000'000;

/// One run of a parser. Its size is linear in the number of steps.
struct Trace {
  Outcome outcome = Outcome::Rejected;
  std::vector<Step> steps;
  IndexVector<CellId, Cell> cells;
  /// The tokens that were read in the end.
  std::size_t position = 0;
  /// If rejected: exactly the tokens that the parser would have read at `position`.
  std::vector<SymbolId> expected;
  /// If accepted. Its root is the start symbol, and its leaves are the sentence.
  Tree tree;

  bool accepted() const { return outcome == Outcome::Accepted; }

  /// The reductions, or the expansions, in order.
  std::vector<RuleId> rules() const {
    std::vector<RuleId> result;
    for (const Step& step : steps) {
      if (step.rule.valid()) result.push_back(step.rule);
    }
    return result;
  }

  /// The top `limit` cells of the step's stack, the lowest first.
  std::vector<Cell> stack(const Step& step, std::size_t limit = SIZE_MAX) const {
    std::vector<Cell> result;
    for (CellId cell = step.top; cell.valid() && result.size() < limit; cell = cells[cell].below) {
      result.push_back(cells[cell]);
    }
    return {result.rbegin(), result.rend()};
  }
};

/// Past the sentence there are end markers.
inline SymbolId tokenAt(std::span<const SymbolId> sentence, std::size_t position) {
  return position < sentence.size() ? sentence[position] : kEndMarker;
}

}  // namespace gls::run
