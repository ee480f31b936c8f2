#pragma once

#include <map>
#include <string>
#include <vector>

#include "analysis/ide/fixes/operator_table.hpp"
#include "analysis/ide/fixes/proposal.hpp"

namespace gls::ide {

/// Levels to be declared with `%left` and its kin, and rules to be given a `%prec`. New levels go among the
/// file's own where the usual order has them.
class PrecedencePlan {
 public:
  /// `table` tells the ranks of the file's own levels; without it, all new ones go above them.
  PrecedencePlan(const Site& site, const OperatorTable* table) : site_(site), table_(table) {}

  /// Does nothing if the token has a level, or was given one.
  void declare(SymbolId token, Rank rank, Associativity associativity);
  /// Gives the rule the level of a token.
  void lend(RuleId rule, SymbolId token);
  /// Gives the rule a level of its own: its last token's if that is `free`, else under a new `name`.
  void declare(RuleId rule, Rank rank, bool free, std::string_view name);

  std::vector<TextEdit> edits() const;

 private:
  struct Level {
    Associativity associativity = Associativity::None;
    std::vector<std::string> names;
  };
  /// A line that the file has.
  struct Line {
    Span last;
    std::optional<Rank> rank;
    Associativity associativity = Associativity::None;
  };

  bool hasOwnPrec(RuleId rule) const;
  std::vector<Line> typedLines() const;
  std::string_view directiveFor(Rank rank, Associativity associativity) const;

  const Site& site_;
  const OperatorTable* table_;
  std::map<Rank, Level> levels_;
  std::set<SymbolId> declared_;
  std::map<rewrite::SlotId, std::string> precs_;
};

}  // namespace gls::ide
