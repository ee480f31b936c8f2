#include <fmt/core.h>

#include <algorithm>

#include "analysis/rewrite/transform/steps.hpp"

namespace gls::rewrite {
namespace {

/// One production for each choice at each use of `target`.
Productions withInlined(RuleSet& rules, const Production& user, SymbolId target) {
  Productions variants{user.with({})};
  for (const Use& use : user.rhs) {
    Productions longer;
    for (Production& variant : variants) {
      if (use.symbol != target) {
        rules.spend(1);
        variant.rhs.push_back(use);
        longer.push_back(std::move(variant));
        continue;
      }
      for (const Production& choice : rules[target]) {
        rules.spend(variant.rhs.size() + choice.rhs.size() + 1);
        longer.push_back(variant.with(joined(variant.rhs, choice.rhs)));
        if (user.precedence.empty() && !choice.precedence.empty())
          longer.back().precedence = choice.precedence;
      }
    }
    variants = std::move(longer);
  }
  return variants;
}

}  // namespace

void inlineRule(RuleSet& rules, SymbolId target) {
  const std::string name = rules.quoted(target);
  const auto usesTarget = [&](const Production& each) {
    return std::ranges::count(each.rhs, Use{target}) > 0;
  };
  if (rules.isStart(target)) throw Refusal(fmt::format("{} is the start symbol", name));
  if (rules[target].empty()) throw Refusal(fmt::format("{} has no rule", name));
  if (std::ranges::any_of(rules[target], usesTarget)) throw Refusal(fmt::format("{} is recursive", name));
  if (const Production* locked = rules.firstLocked(target))
    return rules.noteLock(fmt::format("{} is not inlined", name), target, *locked);

  bool needed = false;
  for (const SymbolId id : rules.nonterminals()) {
    if (std::ranges::none_of(rules[id], usesTarget)) continue;
    Productions result;
    bool inlined = false;
    for (const Production& each : rules[id]) {
      if (!usesTarget(each)) {
        result.push_back(each);
      } else if (!rules.lock(each).empty()) {
        rules.noteLock(fmt::format("a use of {} stays", name), id, each);
        result.push_back(each);
        needed = true;
      } else {
        for (Production& variant : withInlined(rules, each, target)) result.push_back(std::move(variant));
        inlined = true;
      }
    }
    if (inlined) rules.set(id, std::move(result));
  }
  if (needed) return;
  if (!rules.changed()) throw Refusal(fmt::format("{} is not used", name));
  rules.set(target, {});
}

}  // namespace gls::rewrite
