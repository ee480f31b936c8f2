#pragma once

#include <map>
#include <optional>
#include <vector>

#include "analysis/explain/search/stacks.hpp"
#include "analysis/lr/engine.hpp"

namespace gls::explain {

/// A grammar's LALR automaton without precedence. It has every stack of every other LR automaton of the
/// grammar, so what is impossible here is impossible in all.
class Uncut {
 public:
  /// Both must outlive it.
  Uncut(const search::Items& items, const Progress& progress);

  /// The state with the same kernel; none if this automaton is past a limit.
  lr::StateId twinOf(const lr::Automaton& other, lr::StateId state) const;

  // These are for after `twinOf` gave a state.

  bool reduces(lr::StateId state, RuleId rule, SymbolId token) const;
  search::Stacks& stacks();

 private:
  const search::Items* items_;
  const Progress* progress_;
  lr::Engine engine_;
  std::map<std::vector<Item>, lr::StateId> byKernel_;
  std::optional<search::Stacks> stacks_;
};

}  // namespace gls::explain
