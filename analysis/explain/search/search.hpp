#pragma once

#include <array>
#include <vector>

#include "analysis/explain/search/distances.hpp"
#include "analysis/explain/search/stacks.hpp"

/// The searches behind an explanation. Each follows two *readings* of the input outwards from a conflict, one
/// for each of two actions, and learns of their common stack only as much as their rules reach into.
///
/// The idea of two parsers in step is from Isradisaikul and Myers, "Finding Counterexamples from Parsing
/// Conflicts" (PLDI 2015). Unlike theirs, these readings go back over sets of states, and go forward as
/// left-corner parsers, so neither a rule with many uses nor left recursion multiplies the work.
namespace gls::explain::search {

/// One step in the growth of a reading's tree. A node is closed as soon as it has all its children.
struct Move {
  enum class Kind : std::uint8_t {
    /// Begins with `item`, whose dot is the conflict's.
    Open,
    /// The root becomes the child after the dot of `item`. What is before that dot lies on the stack.
    Climb,
    /// The subtree in hand becomes the child after the dot of `item`. What is before that dot vanishes.
    Rise,
    /// The subtree in hand becomes the next child of the open node.
    Attach,
    /// The open node's next child derives the empty word.
    Skip,
    /// Takes `symbol` in hand, as a leaf.
    Read,
  };
  Kind kind = Kind::Open;
  ItemId item{};
  SymbolId symbol{};
};

/// Two items of a state that want different actions: a complete one, and another or one that shifts.
using Opening = std::array<ItemId, 2>;

struct Task {
  Stacks& stacks;
  Distances& distances;
  const Items& items;
  const Progress& progress;
  lr::StateId state;
  SymbolId token;
  /// The first is preferred.
  std::vector<Opening> openings{};
};

/// The most words of four bytes that `Stacks` and `Distances` may hold together.
inline constexpr std::size_t kMostFootprint = std::size_t{16} << 20;

struct Result {
  enum class Outcome : std::uint8_t { Found, NoneExists, OutOfBudget };
  Outcome outcome = Outcome::OutOfBudget;
  std::array<std::vector<Move>, 2> moves{};
  /// The pairs of readings that were tried: the unit of every budget.
  std::size_t work = 0;
  /// The most symbols after the dot that both readings took.
  std::size_t longestAgreement = 0;
};

/// Finds a stack on which the token can come next in both readings, and enough context to show `shown`
/// symbols after the dot. Only `Open` and `Climb` moves are given.
Result findCommonStack(const Task& task, std::size_t shown, std::size_t budget);

/// Finds two trees with one root and the same leaves.
Result findAmbiguity(const Task& task, std::size_t budget);

/// Finds `length` tokens, or a whole rest of the input, that both readings may take. It errs only towards
/// finding them: `NoneExists` proves that `longestAgreement + 1` tokens tell the readings apart.
Result findAgreement(const Task& task, std::size_t length, std::size_t budget);

}  // namespace gls::explain::search
