#pragma once

#include <string>
#include <vector>

#include "analysis/grammar/draft.hpp"
#include "analysis/syntax/equation.hpp"

namespace gls {

using EquationId = Index<struct EquationTag>;
/// Of a symbol within a rule: 0 is the left side, and 1 the first symbol on the right.
using Position = Index<struct PositionTag>;

inline constexpr Position kLeftSide{0};

/// The codes of the diagnostics about equations. `docs/attributes.md` explains each.
namespace code {
inline constexpr std::string_view kAttributeOccurrence = "attribute-occurrence";
inline constexpr std::string_view kAttributeDirection = "attribute-direction";
inline constexpr std::string_view kAttributeMark = "attribute-mark";
inline constexpr std::string_view kDuplicateEquation = "duplicate-equation";
inline constexpr std::string_view kMissingEquation = "missing-equation";
inline constexpr std::string_view kUndefinedAttribute = "undefined-attribute";
inline constexpr std::string_view kInheritedAtStart = "inherited-at-start";
inline constexpr std::string_view kAttributeType = "attribute-type";
inline constexpr std::string_view kCircular = "circular";
inline constexpr std::string_view kEvaluation = "evaluation";
}  // namespace code

/// An equation within one rule. EBNF can make several rules of the alternative that it was typed in.
struct RuleEquation {
  EquationId equation;
  /// For each of its references; none where that names no single symbol of the rule.
  std::vector<Position> positions;
};

struct RuleSemantics {
  std::vector<RuleEquation> equations{};
  /// How an equation names each position: `E`, `E1`, `T`. Empty for one that cannot be named.
  std::vector<std::string> occurrences{};
  /// Its last block of equations, if it has any.
  Span block{};
  /// False if a part of a block could not be read.
  bool whole = true;
};

/// The equations and conditions that make a grammar an attribute grammar, as they were typed. Neither the
/// automaton nor the sets depend on them.
struct Semantics {
  IndexVector<EquationId, Equation> equations;
  IndexVector<RuleId, RuleSemantics> rules;
};

}  // namespace gls
