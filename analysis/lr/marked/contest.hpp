#pragma once

#include "analysis/lr/marked/states.hpp"

namespace gls::lr::marked {

/// One state's actions, once its marks have settled what they can.
struct Row {
  struct Tie {
    /// Among the core's completions. The rival is none for a shift.
    std::size_t completion = 0;
    std::optional<std::size_t> rival;
    TokenSet tokens;
  };

  TokenSet shifts;
  /// For each of the core's completions, and perhaps more from an earlier use. In a tie the later action is
  /// dropped. The end of a top rule is no action, and has no tokens.
  std::vector<Ahead> reductions;
  /// The conflicts.
  std::vector<Tie> ties;
  /// All that have an action.
  TokenSet tokens;
  /// All its reductions are one. If it shifts nothing, the parser takes that without scanning.
  bool reducesOneWay = false;
};

/// Settles the rows of one core's states as the generator does: the shifts are entered first, and then each
/// reduction meets the actions that are there for its tokens.
class Contest {
 public:
  Contest(const Grammar& grammar, const Cores& cores, CoreId id, bool usesMarks)
      : grammar_(grammar), core_(cores.cores[id]), closure_(cores.closureOf(id)), usesMarks_(usesMarks) {}

  void settle(const States& states, StateId state, Row& row);

 private:
  /// What speaks for an action: the marks at the dots of its items, and of all that called for those.
  struct Support {
    std::uint32_t precedence = 0;
    Ambiguities ambiguities{};
    /// A bit for each of `joins_` whose repetition one of these items belongs to.
    std::uint64_t repetitions = 0;

    /// Returns whether it grew.
    bool join(const Support& other);
    bool operator==(const Support&) const = default;
  };
  struct Side {
    Support support;
    /// Its own bit, if it is the end of `R → R R`.
    std::uint64_t joins = 0;
    TokenSet beatsShift{};
    TokenSet losesToShift{};
  };

  static int compare(const Side& one, const Side& other);
  Support supportAt(Item item) const;
  void weighSides();
  bool isSameReduction(std::size_t one, std::size_t other) const;
  void meetShifts(std::size_t completion, Row& row);
  void meetReduction(std::size_t completion, std::size_t rival, Row& row);

  const Grammar& grammar_;
  const Core& core_;
  const Closure& closure_;
  bool usesMarks_;
  // Worked out when two actions first meet.
  std::vector<SymbolId> joins_;
  std::vector<Side> sides_;
  /// The shifts that have any.
  std::vector<std::pair<SymbolId, Ambiguities>> shiftAmbiguities_;
  /// Scratch.
  TokenSet met_;
};

}  // namespace gls::lr::marked
