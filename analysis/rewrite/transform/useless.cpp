#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/rewrite/transform/steps.hpp"

namespace gls::rewrite {

void removeUseless(RuleSet& rules, SymbolId target) {
  const Grammar& grammar = rules.grammar();
  for (const SymbolId start : rules.starts()) {
    if (!grammar.productive(start))
      throw Refusal(fmt::format("the start symbol {} derives no sentence", rules.quoted(start)));
  }
  if (std::ranges::any_of(rules.outline().rules(), &TypedRule::broken))
    throw Refusal("a rule with a syntax error may use any symbol");

  // An EBNF alternative is useful if any of its readings is.
  std::set<SlotId> kept;
  for (const SymbolId id : grammar.nonterminals()) {
    if (!rules.isWritten(id)) continue;
    for (const Production& each : rules[id]) {
      if (grammar.useful(each.rule) || (target.valid() && id != target)) {
        kept.insert(each.slot);
      } else if (rules.hasAction(each)) {
        kept.insert(each.slot);
        rules.noteLock("a useless rule stays", id, each);
      }
    }
  }
  // What stays must not lose the rules of its symbols.
  IndexVector<SymbolId, bool> needed(rules.symbolCount());
  const auto visitUseless = [&](const Production& production, auto visit) {
    for (const Use& use : production.rhs) {
      if (!grammar.useful(use.symbol) || !rules.isWritten(use.symbol)) visit(use.symbol);
    }
  };
  for (const SymbolId id : grammar.nonterminals()) {
    for (const Production& each : rules[id]) {
      if (rules.isWritten(id) && kept.contains(each.slot))
        visitUseless(each, [&](SymbolId used) { needed[used] = true; });
    }
  }
  markReached(needed, [&](SymbolId id, auto visit) {
    for (const Production& each : rules[id]) visitUseless(each, visit);
  });

  for (const SymbolId id : grammar.nonterminals()) {
    if (!rules.isWritten(id) || !rules.hasUselessRule(id)) continue;
    if (needed[id]) {
      rules.note(id, fmt::format("{} is useless, but an alternative that stays uses it", rules.quoted(id)));
      continue;
    }
    Productions left = rules[id];
    if (std::erase_if(left, [&](const Production& each) { return !kept.contains(each.slot); }) > 0)
      rules.set(id, std::move(left));
  }
}

}  // namespace gls::rewrite
