#pragma once

#include <array>
#include <map>
#include <optional>
#include <vector>

#include "analysis/lr/automaton.hpp"

namespace gls::ide {

/// Holds a grammar's `%expect` and `%expect-rr` against its conflicts, as Bison does: the file's count all
/// conflicts, an alternative's count those in which it would be reduced, and where only one of the two is
/// given the other is 0.
class Expectations {
 public:
  using Kind = Expectation::Kind;

  explicit Expectations(const lr::Automaton& automaton);

  /// Of the conflicts in which no alternative has an expectation of its own.
  Severity severity(Kind kind) const;
  /// `rival` is the other rule of a reduce/reduce conflict; none for a shift.
  Severity severity(RuleId rule, RuleId rival) const;
  /// Why a conflict is an error although no written number is wrong; empty if that is not so.
  std::string_view excuse(Kind kind) const;

  /// The file has an `%expect`, and exactly the conflicts that it declares.
  bool areMet() const;
  void reportMismatches(std::vector<Diagnostic>& diagnostics) const;

 private:
  struct Tally {
    const Expectation* written = nullptr;
    std::size_t found = 0;
    bool exceeded() const { return found > (written != nullptr ? written->count : 0); }
  };
  /// The file, or one alternative.
  struct Scope {
    std::array<Tally, 2> tallies;
    Tally& operator[](Kind kind) { return tallies[static_cast<std::size_t>(kind)]; }
    const Tally& operator[](Kind kind) const { return tallies[static_cast<std::size_t>(kind)]; }
  };

  void countByAlternative(const lr::Automaton& automaton);

  const Grammar* grammar_;
  std::optional<Scope> file_;
  /// By span, which the rules of one EBNF alternative share.
  std::map<Span, Scope> alternatives_;
};

}  // namespace gls::ide
