#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/rewrite/transform/steps.hpp"

namespace gls::rewrite {
namespace {

bool hasCommas(const Outline& outline, SlotId slot) {
  for (const TokenId token : tokensFrom(outline.slots()[slot].first, outline.slots()[slot].last)) {
    if (outline.is(token, TokenKind::Punctuation) && outline.typed(token) == ",") return true;
  }
  return false;
}

/// A helper is named after the last nonterminal within it, else after the rule that uses it.
RuleSet::Invention inventionFor(const RuleSet& rules, SymbolId helper, SymbolId parent) {
  RuleSet::Invention invention{helper, parent, parent, "group"};
  for (const Production& each : rules[helper]) {
    if (each.rhs.empty() && invention.role != "list") invention.role = "opt";
    for (const Use& use : each.rhs) {
      if (use.symbol == helper) invention.role = "list";
      if (!rules.grammar().isTerminal(use.symbol) && rules.isWritten(use.symbol))
        invention.namesake = use.symbol;
    }
  }
  return invention;
}

}  // namespace

/// The reader has lowered the operators already, in the way that suits the algorithm. This spells that out,
/// so the conflicts stay as they were.
void ebnfToBnf(RuleSet& rules, SymbolId target) {
  std::set<SymbolId> adopted;
  for (const SymbolId id : rules.grammar().nonterminals()) {
    if (!rules.isWritten(id) || (target.valid() && id != target)) continue;
    Productions result = rules[id];
    std::vector<SymbolId> helpers;
    const auto adoptHelpers = [&](const Production& production) {
      for (const Use& use : production.rhs) {
        if (!rules.isWritten(use.symbol) && adopted.insert(use.symbol).second) helpers.push_back(use.symbol);
      }
    };
    bool changed = false;
    for (Production& each : result) {
      // The commas of ISO EBNF go from all rules or from none.
      if (!rules.hasOperators(each) && (target.valid() || !hasCommas(rules.outline(), each.slot))) continue;
      if (rules.hasAction(each) || rules.outline().rules()[rules.outline().slots()[each.slot].rule].broken) {
        rules.noteLock("some EBNF stays", id, each);
        continue;
      }
      rules.spend(each.rhs.size());
      each.rule = {};
      changed = true;
      adoptHelpers(each);
    }
    if (!changed) continue;
    for (std::size_t at = 0; at < helpers.size();) {
      const SymbolId helper = helpers[at++];
      rules.adopt(inventionFor(rules, helper, id));
      for (const Production& each : rules[helper]) adoptHelpers(each);
    }
    rules.set(id, std::move(result));
  }
  if (!target.valid()) rules.dropCommas();
}

}  // namespace gls::rewrite
