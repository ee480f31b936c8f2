#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "analysis/lr/conflict_group.hpp"
#include "analysis/rewrite/writer.hpp"

namespace gls::ide {

/// The kinds of fix, in the order in which they are offered.
enum class Remedy : std::uint8_t {
  /// Of a name or a rule, whatever it does to the conflicts.
  Repair,
  /// Of tokens that overlap.
  Scanning,
  Duplicate,
  EmptyTwice,
  Algorithm,
  Levels,
  Associativity,
  DanglingElse,
  Inline,
  MoveAction,
  Preference,
  /// The parser is to try both sides.
  Split,
  Expect,
};

/// Whether it takes actions out of the table, which can take sentences out of the language.
constexpr bool usesPrecedence(Remedy remedy) {
  return remedy == Remedy::Levels || remedy == Remedy::Associativity || remedy == Remedy::DanglingElse ||
         remedy == Remedy::Preference;
}

/// An edit that may help. It is not offered until it was tried.
struct Proposal {
  Remedy remedy = Remedy::Repair;
  /// Without the count.
  std::string title;
  std::vector<TextEdit> edits;
  /// It decides something that only the author can know, so `fix` leaves it to them.
  bool guess = false;
};
using Proposals = std::vector<Proposal>;

/// The version of a file that proposals are made for.
struct Site {
  Site(const rewrite::Subject& version, const Reader& itsReader, const lr::Automaton* itsAutomaton);

  rewrite::Writer writer() const { return {outline, style}; }
  /// Where the rule was typed; none for an added rule, and within a rule that has a syntax error.
  rewrite::SlotId slotOf(RuleId rule) const;
  /// None too if it shares its alternative, as the readings of an EBNF alternative do.
  rewrite::SlotId ownSlotOf(RuleId rule) const;
  bool hasAction(rewrite::SlotId slot) const;
  /// As the rules spell it.
  std::string typed(SymbolId token) const;
  /// Whether the dialect has it.
  bool offers(std::string_view directive) const;

  rewrite::Subject subject;
  const Grammar& grammar;
  const Reader& reader;
  /// Null only where no conflict is asked about.
  const lr::Automaton* automaton;
  rewrite::Outline outline;
  rewrite::Style style;
};

// Each adds what it can think of for one group of conflicts.
void proposeOperatorLevels(const Site& site, const lr::ConflictGroup& group, Proposals& proposals);
void proposePreferences(const Site& site, const lr::ConflictGroup& group, Proposals& proposals);
void proposeMarkers(const Site& site, const lr::ConflictGroup& group, Proposals& proposals);
void proposeRestructuring(const Site& site, const lr::ConflictGroup& group, Proposals& proposals);

/// `action` stands for one within a rule.
void proposeLaterAction(const Site& site, SymbolId action, Proposals& proposals);
/// For nonterminals without actions whose users have some. Empty if an action needs a value that would be
/// gone.
std::vector<TextEdit> inlinedAmongActions(const Site& site, std::span<const SymbolId> symbols);

/// Gives its title to edits that make the group's shift win.
Proposal preferenceForShift(const Grammar& grammar, const lr::ConflictGroup& group,
                            std::vector<TextEdit> edits);

/// For the diagnostic of two tokens that overlap.
void proposeScanning(const Site& site, const Diagnostic& diagnostic, Proposals& proposals);

/// Whether `proposeRepairs` knows more than the diagnostic's own fixes.
bool hasRepairs(const Diagnostic& diagnostic);
void proposeRepairs(const Site& site, const Diagnostic& diagnostic, Proposals& proposals);

void proposeIelr(const Site& site, Proposals& proposals);
/// Makes `%expect` and `%expect-rr` say what the grammar has.
void proposeExpect(const Site& site, Proposals& proposals);

}  // namespace gls::ide
