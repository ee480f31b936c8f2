#include <fmt/core.h>

#include <algorithm>

#include "analysis/rewrite/transform/steps.hpp"

namespace gls::rewrite {
namespace {

using SameStart = std::vector<const Production*>;

bool canFactor(RuleSet& rules, SymbolId id, const SameStart& group) {
  // One EBNF alternative stands for several that start alike.
  const auto isFirst = [&](const Production* each) {
    return each->rule.valid() && each->slot == group[0]->slot;
  };
  if (group.size() < 2 || std::ranges::all_of(group, isFirst)) return false;
  const auto locked =
      std::ranges::find_if(group, [&](const Production* each) { return !rules.lock(*each).empty(); });
  if (locked == group.end()) return true;
  rules.noteLock(fmt::format("a common prefix stays in {}", rules.quoted(id)), id, **locked);
  return false;
}

/// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`. Returns the former.
Production factored(RuleSet& rules, SymbolId id, const SameStart& group) {
  std::span<const Use> prefix = group[0]->rhs;
  for (const Production* each : group)
    prefix = prefix.first(std::ranges::mismatch(prefix, each->rhs).in1 - prefix.begin());
  Productions rests;
  for (const Production* each : group)
    rests.push_back(each->with(joined(std::span(each->rhs).subspan(prefix.size()), {})));
  const auto goesOn = [](const Production& each) { return !each.rhs.empty(); };
  if (std::ranges::none_of(rests, goesOn)) return *group[0];
  std::ranges::stable_partition(rests, goesOn);
  const SymbolId rest = rules.invent(id, "rest", {});
  rules.set(rest, std::move(rests));
  return {joined(prefix, Uses{{rest}}), group[0]->slot};
}

}  // namespace

void leftFactor(RuleSet& rules, SymbolId target) {
  // The new nonterminals come last, and get their turn.
  for (SymbolId id(rules.grammar().terminalCount()); id.value() < rules.symbolCount(); id = id.next()) {
    if (!rules.isWritten(id) || (target.valid() && rules.root(id) != target)) continue;
    const Productions old = rules[id];
    std::map<SymbolId, SameStart> groups;
    for (const Production& each : old) {
      if (!each.rhs.empty()) groups[each.rhs[0].symbol].push_back(&each);
    }
    std::erase_if(groups, [&](const auto& entry) { return !canFactor(rules, id, entry.second); });
    if (groups.empty()) continue;
    Productions result;
    for (const Production& each : old) {
      const auto group = each.rhs.empty() ? groups.end() : groups.find(each.rhs[0].symbol);
      if (group == groups.end()) {
        result.push_back(each);
      } else if (group->second.front() == &each) {
        result.push_back(factored(rules, id, group->second));
      }
    }
    rules.set(id, std::move(result));
  }
}

}  // namespace gls::rewrite
