#pragma once

#include <optional>
#include <unordered_map>

#include "analysis/explain/explanation.hpp"

namespace gls::explain {

/// Carries explanations from one version of a grammar to the next. Its cost follows their size, not the
/// grammar's.
class Carrier {
 public:
  /// Both must outlive it.
  Carrier(const Grammar& from, const lr::Automaton& to) : from_(&from), automaton_(&to), to_(&to.grammar()) {}

  /// In the new ids, if both examples are still derivations that lead to one state; whether that state still
  /// has the conflict is for the caller to see. The result is open and has no sentences. Of the kinds only
  /// `Ambiguous` stays, since the others speak of all inputs and any edit can undo them.
  std::optional<Explanation> carry(const Explanation& explanation);
  /// None if it is gone.
  RuleId ruleFor(RuleId old);

 private:
  SymbolId symbolFor(SymbolId old);
  std::optional<Example> exampleFor(const Example& old);
  lr::StateId stateOf(const Example& example) const;

  const Grammar* from_;
  const lr::Automaton* automaton_;
  const Grammar* to_;
  /// Those whose id changed.
  std::unordered_map<SymbolId, SymbolId> moved_;
  std::unordered_map<RuleId, RuleId> rules_;
};

}  // namespace gls::explain
