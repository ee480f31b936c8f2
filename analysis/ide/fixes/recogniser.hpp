#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "analysis/run/trace.hpp"

namespace gls::ide {

/// From worst to best.
enum class Acceptance : std::uint8_t {
  Rejected,
  /// Only a parser that tries both sides of a conflict finds a way.
  ByChoice,
  /// yacc's defaults find it.
  Outright,
};

/// Runs an automaton's table after precedence, and follows every side of the conflicts that are left.
class Recogniser {
 public:
  /// Equal stacks have one id.
  using Stack = run::CellId;

  /// The automaton must outlive it.
  explicit Recogniser(const lr::Automaton& automaton) : automaton_(automaton) {}

  /// None if the ways to try are too many. Forgets all stacks.
  std::optional<Acceptance> run(std::span<const SymbolId> sentence);

  /// None where the transition is missing.
  Stack pushed(Stack stack, SymbolId symbol);
  Stack bottom() { return interned({SymbolId{}, lr::kStartState, Stack{}}); }
  Stack popped(Stack stack, std::size_t count) const;
  /// What the stack can be once the token is shifted, after any reductions.
  std::vector<Stack> afterReading(Stack stack, SymbolId token);
  /// Those on which the top state has an action.
  TokenSet expected(Stack stack);
  const std::vector<Item>& kernel(Stack stack) { return rowOf(stack).kernel; }

 private:
  struct Row {
    lr::Actions actions;
    std::vector<Item> kernel;
    bool accepts = false;
  };

  const Row& rowOf(Stack stack);
  Stack interned(run::Cell cell);
  /// What each reduction on the token makes of the stack, the earliest rule's first.
  std::vector<Stack> reduced(Stack stack, SymbolId token);

  const lr::Automaton& automaton_;
  std::unordered_map<lr::StateId, Row> rows_;
  IndexVector<Stack, run::Cell> cells_;
  std::unordered_map<std::uint64_t, Stack> stacks_;
};

}  // namespace gls::ide
