#pragma once

#include <vector>

#include "analysis/grammar/grammar.hpp"
#include "analysis/lr/actions.hpp"

namespace gls::lr {

/// A state's number, as the dialect's generator gives it. It does not survive an edit.
using StateId = Index<struct StateTag>;

inline constexpr StateId kStartState{0};

struct Transition {
  SymbolId symbol;
  StateId target;
  bool operator==(const Transition&) const = default;
};

using Reduction = BasicReduction<SymbolId, RuleId>;
using Settlement = BasicSettlement<SymbolId, RuleId>;
using Actions = BasicActions<SymbolId, RuleId>;

/// The tokens on which two actions of one state collide, after precedence.
struct Clash {
  StateId state;
  RuleId rule;
  /// An earlier rule, the first that is reduced on these tokens; none where `rule` meets a shift.
  RuleId rival;
  TokenSet tokens;
  bool operator==(const Clash&) const = default;
};

struct Verdict {
  /// Counted as Bison does: per state and token, one shift/reduce if a shift meets any reduction, and one
  /// reduce/reduce for each reduction past the first.
  std::size_t shiftReduce = 0;
  std::size_t reduceReduce = 0;
  /// By state, then rule.
  std::vector<Clash> clashes;
  /// Useful rules that the parser never reduces, once precedence and yacc's defaults have settled all
  /// conflicts.
  std::vector<RuleId> neverReduced;
  bool operator==(const Verdict&) const = default;
};

struct Method {
  Algorithm algorithm = Algorithm::Lalr;
  bool usesPrecedence = true;
  bool operator==(const Method&) const = default;
};

/// An LR automaton after precedence, whichever construction made it. For one thread at a time: an
/// implementation may work out lookaheads when they are first asked for.
class Automaton {
 public:
  virtual ~Automaton() = default;

  virtual const Grammar& grammar() const = 0;
  virtual Algorithm algorithm() const = 0;
  virtual const Verdict& verdict() const = 0;

  virtual std::size_t stateCount() const = 0;
  IndexRange<StateId> states() const { return {0, stateCount()}; }

  /// By rule, then dot.
  virtual std::vector<Item> kernel(StateId state) const = 0;
  /// Shifts and gotos, by symbol.
  virtual std::vector<Transition> transitions(StateId state) const = 0;
  /// None if there is no such transition.
  virtual StateId successor(StateId state, SymbolId symbol) const = 0;
  virtual Actions actions(StateId state) const = 0;
  /// Those of all states.
  virtual std::vector<Settlement> settlements() const;
  /// Of any item of the state, kernel or closure, before precedence. SLR gives FOLLOW, and LR(0) all
  /// terminals.
  virtual TokenSet lookahead(StateId state, Item item) const = 0;

  /// Those that have the item in their kernel or closure, in order.
  virtual std::vector<StateId> statesWith(Item item) const = 0;
  /// A shortest viable prefix that leads to the state; empty too if precedence cut the state off.
  virtual std::vector<SymbolId> pathTo(StateId state) const = 0;
};

/// The items that closing `kernel` adds, in the order in which a book adds them.
std::vector<Item> closureOf(const Grammar& grammar, std::span<const Item> kernel);

/// Sorts symbols on which a state has transitions as `Numbering::ByItem` takes them.
void sortAsItemsShow(const Grammar& grammar, std::span<const Item> kernel, std::span<SymbolId> symbols);

/// For `Verdict::neverReduced`. Start rules are accepted, not reduced, so they are left out too.
std::vector<RuleId> usefulRulesBut(const Grammar& grammar, const BitSet<RuleId>& reduced);

/// All that collides in one cell of the ACTION table.
struct Conflict {
  StateId state;
  SymbolId token;
  bool shift = false;
  std::vector<RuleId> rules;
  bool operator==(const Conflict&) const = default;
};

/// By state, then token.
std::vector<Conflict> conflictsOf(const Automaton& automaton);

}  // namespace gls::lr
