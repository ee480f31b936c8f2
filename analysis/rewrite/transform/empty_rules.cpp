#include <fmt/core.h>

#include <algorithm>

#include "analysis/base/components.hpp"
#include "analysis/rewrite/transform/steps.hpp"

namespace gls::rewrite {
namespace {

using SymbolFlags = IndexVector<SymbolId, bool>;

/// The nullable symbols that are asked for, and those through which they derive the empty word.
SymbolFlags wantedSolid(const RuleSet& rules, SymbolId target) {
  SymbolFlags wanted(rules.symbolCount());
  SymbolFlags used(rules.symbolCount());
  for (const SymbolId id : rules.nonterminals()) {
    wanted[id] = rules.facts(id).nullable && (!target.valid() || id == target);
    if (id == rules.grammar().acceptSymbol()) continue;
    for (const Production& each : rules[id]) {
      for (const Use& use : each.rhs) used[use.symbol] = true;
    }
  }
  markReached(wanted, [&](SymbolId id, auto visit) {
    for (const Production& each : rules[id]) {
      if (!rules.nullable(each.rhs)) continue;
      for (const Use& use : each.rhs) visit(use.symbol);
    }
  });
  // The empty sentence needs its rule.
  wanted[rules.grammar().acceptSymbol()] = false;
  for (const SymbolId start : rules.starts())
    wanted[start] = wanted[start] && used[start] && rules.facts(start).solid;
  return wanted;
}

/// Takes out of `wanted` what a locked alternative needs to stay nullable, and what is nullable through that.
void dropLocked(RuleSet& rules, SymbolFlags& wanted) {
  SymbolFlags locked(rules.symbolCount());
  std::vector<Digraph::Edge> users;
  for (const SymbolId id : rules.nonterminals()) {
    if (id == rules.grammar().acceptSymbol()) continue;
    for (const Production& each : rules[id]) {
      const auto keep = [&](SymbolId symbol) {
        if (!wanted[symbol] || locked[symbol] || rules.lock(each).empty()) return;
        locked[symbol] = true;
        if (rules.isWritten(symbol))
          rules.noteLock(fmt::format("{} can still be empty", rules.quoted(symbol)), id, each);
      };
      const bool nullable = rules.nullable(each.rhs);
      if (nullable || !rules.facts(id).solid) keep(id);
      for (const Use& use : each.rhs) {
        keep(use.symbol);
        if (nullable) users.push_back({use.symbol.value(), id.value()});
      }
    }
  }
  const Digraph graph(rules.symbolCount(), users);
  markReached(locked, [&](SymbolId id, auto visit) {
    for (const Digraph::Vertex vertex : graph.successors(id.value())) {
      const SymbolId user(vertex);
      if (wanted[user] && !locked[user] && rules.isWritten(id))
        rules.note(user,
                   fmt::format("{} can still be empty, as {} can", rules.quoted(user), rules.quoted(id)));
      visit(user);
    }
  });
  for (const SymbolId id : rules.nonterminals()) wanted[id] = wanted[id] && !locked[id];
}

/// `a B c` gives `a B c | a c`.
std::vector<Uses> withAndWithout(RuleSet& rules, const SymbolFlags& optional, const Uses& rhs) {
  std::vector<Uses> variants(1);
  for (const Use& use : rhs) {
    std::vector<Uses> longer;
    for (Uses& variant : variants) {
      if (!optional[use.symbol]) {
        rules.spend(1);
        variant.push_back(use);
      } else if (rules.facts(use.symbol).solid) {
        rules.spend(variant.size() + 1);
        longer.push_back(joined(variant, Uses{use}));
      }
      longer.push_back(std::move(variant));
    }
    // `B B` gives `B` only once.
    longer.erase(std::unique(longer.begin(), longer.end()), longer.end());
    variants = std::move(longer);
  }
  return variants;
}

}  // namespace

void removeEmpty(RuleSet& rules, SymbolId target) {
  if (target.valid() && !rules.facts(target).nullable) return;
  SymbolFlags wanted = wantedSolid(rules, target);
  dropLocked(rules, wanted);
  const auto isWanted = [&](const Use& use) -> bool { return wanted[use.symbol]; };
  for (const SymbolId id : rules.grammar().nonterminals()) {
    const auto changes = [&](const Production& each) {
      return each.rhs.empty() ? static_cast<bool>(wanted[id]) : std::ranges::any_of(each.rhs, isWanted);
    };
    if (id == rules.grammar().acceptSymbol() || !rules.isWritten(id)) continue;
    if (wanted[id] && !rules.facts(id).solid) {
      rules.set(id, {});
      continue;
    }
    if (std::ranges::none_of(rules[id], changes)) continue;
    Productions result;
    for (const Production& each : rules[id]) {
      if (!changes(each)) {
        result.push_back(each);
        continue;
      }
      for (Uses& variant : withAndWithout(rules, wanted, each.rhs)) {
        if (variant.empty() && wanted[id]) continue;
        if (variant == each.rhs) {
          result.push_back(each);
        } else if (variant != Uses{{id}} || !rules.facts(id).productive) {
          result.push_back(each.with(std::move(variant)));
        }
      }
    }
    rules.set(id, std::move(result));
  }
  for (const SymbolId start : rules.starts()) {
    if (wanted[start]) rules.inventStart(start);
  }
}

}  // namespace gls::rewrite
