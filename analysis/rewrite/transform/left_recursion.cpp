#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

#include "analysis/base/components.hpp"
#include "analysis/rewrite/transform/steps.hpp"

namespace gls::rewrite {
namespace {

/// Nonterminals that can all start one another, in the order of their rules.
using Cycle = std::vector<SymbolId>;

/// Paull's algorithm (Aho et al., algorithm 4.19), within each cycle alone. The book asks for a grammar
/// without empty rules. Here they stay, but for those that hide the recursion: such a symbol `X` is split
/// into the empty word and a new nonterminal for its other sentences, written `X⁺` below.
class LeftRecursionRemover {
 public:
  explicit LeftRecursionRemover(RuleSet& rules) : rules_(rules) {}

  void run(SymbolId target) {
    // An `X⁺` may be left-recursive in turn.
    for (bool again = true; again;) {
      again = false;
      for (const Cycle& cycle : cycles()) {
        const bool wanted = !target.valid() || rules_.isNew(cycle.back()) || holds(cycle, target);
        if (!wanted || refused_.contains(cycle.front())) continue;
        if (!canChange(cycle)) {
          refused_.insert(cycle.front());
          continue;
        }
        again = true;
        isHidden(cycle) ? expose(cycle) : substitute(cycle);
        defineSolidParts();
      }
    }
  }

 private:
  static bool holds(const Cycle& cycle, SymbolId id) { return std::ranges::binary_search(cycle, id); }

  /// The symbols that can stand first.
  std::span<const Use> corners(std::span<const Use> rhs) const {
    const auto solid =
        std::ranges::find_if(rhs, [&](const Use& use) { return !rules_.facts(use.symbol).nullable; });
    return solid == rhs.end() ? rhs : rhs.first(solid - rhs.begin() + 1);
  }

  std::vector<Cycle> cycles() const {
    std::vector<Digraph::Edge> edges;
    for (const SymbolId id : rules_.nonterminals()) {
      for (const Production& production : rules_[id]) {
        for (const Use& use : corners(production.rhs)) edges.push_back({id.value(), use.symbol.value()});
      }
    }
    const Digraph graph(rules_.symbolCount(), edges);
    std::vector<Cycle> found;
    graph.forEachComponent([&](std::span<const Digraph::Vertex> members) {
      if (members.size() == 1 && std::ranges::count(graph.successors(members[0]), members[0]) == 0) return;
      Cycle cycle;
      for (const Digraph::Vertex member : members) cycle.emplace_back(member);
      std::ranges::sort(cycle);
      // The list that stands for `a*` is not the file's recursion.
      if (members.size() > 1 || rules_.isWritten(cycle[0])) found.push_back(std::move(cycle));
    });
    return found;
  }

  /// `A → B A c`, where `B` can be empty.
  bool hides(const Cycle& cycle, const Production& production) const {
    const auto first = corners(production.rhs);
    return !first.empty() &&
           std::ranges::any_of(first.subspan(1), [&](const Use& use) { return holds(cycle, use.symbol); });
  }

  bool isHidden(const Cycle& cycle) const {
    return std::ranges::any_of(cycle, [&](SymbolId id) {
      return std::ranges::any_of(rules_[id], [&](const Production& each) { return hides(cycle, each); });
    });
  }

  /// The members, and the nullable symbols whose rules may have to be copied.
  std::vector<SymbolId> involvedIn(const Cycle& cycle) const {
    std::vector<SymbolId> involved = cycle;
    std::set<SymbolId> seen(cycle.begin(), cycle.end());
    const bool hidden = isHidden(cycle);
    for (std::size_t at = 0; at < involved.size(); ++at) {
      for (const Production& production : rules_[involved[at]]) {
        const std::span<const Use> rhs = production.rhs;
        const bool loops = !rhs.empty() && holds(cycle, rhs[0].symbol) && rules_.nullable(rhs.subspan(1));
        if (at < cycle.size() && !hidden && !loops) continue;
        for (const Use& use : loops ? rhs : corners(rhs)) {
          if (rules_.facts(use.symbol).nullable && seen.insert(use.symbol).second)
            involved.push_back(use.symbol);
        }
      }
    }
    return involved;
  }

  bool canChange(const Cycle& cycle) {
    const std::string outcome = fmt::format("{} stays left-recursive", rules_.quoted(cycle.front()));
    for (const SymbolId id : involvedIn(cycle)) {
      if (const Production* locked = rules_.firstLocked(id)) {
        rules_.noteLock(outcome, id, *locked);
        return false;
      }
      if (!rules_.facts(id).productive) {
        rules_.note(id, fmt::format("{}: {} derives no sentence", outcome, rules_.quoted(id)));
        return false;
      }
    }
    return true;
  }

  /// `X⁺`. Its rule is made later, so that none of this recurses.
  SymbolId solidPart(SymbolId id) {
    const auto [entry, fresh] = solidParts_.try_emplace(id);
    if (fresh) {
      entry->second = rules_.invent(id, "nonempty", {});
      undefined_.emplace_back(entry->second, rules_[id]);
    }
    return entry->second;
  }

  /// Adds right sides for all sentences of `production` but the empty one: `X Y z` gives `X⁺ Y z | Y⁺ z | z`.
  void addSolid(const Production& production, Productions& into) {
    std::span<const Use> rest = production.rhs;
    for (; !rest.empty() && rules_.facts(rest[0].symbol).nullable; rest = rest.subspan(1)) {
      if (!rules_.facts(rest[0].symbol).solid) continue;
      rules_.spend(rest.size());
      into.push_back(production.with(joined(Uses{{solidPart(rest[0].symbol)}}, rest.subspan(1))));
    }
    if (!rest.empty()) into.push_back(production.with(joined(rest, {})));
  }

  void defineSolidParts() {
    while (!undefined_.empty()) {
      const auto [part, whole] = std::move(undefined_.back());
      undefined_.pop_back();
      Productions solid;
      for (const Production& production : whole) {
        if (rules_.productive(production.rhs)) addSolid(production, solid);
      }
      rules_.set(part, std::move(solid));
    }
  }

  /// Leaves a cycle whose recursion is all on first symbols.
  void expose(const Cycle& cycle) {
    for (const SymbolId id : cycle) {
      const Productions old = rules_[id];
      Productions exposed;
      if (rules_.facts(id).nullable) {
        const SlotId slot = old.front().slot;
        if (rules_.facts(id).solid) exposed.push_back({{{solidPart(id)}}, slot});
        exposed.push_back({{}, slot});
      } else {
        for (const Production& each : old) {
          const auto first = corners(each.rhs);
          const bool inCycle =
              std::ranges::any_of(first, [&](const Use& use) { return holds(cycle, use.symbol); });
          inCycle&& first.size() > 1 ? addSolid(each, exposed) : exposed.push_back(each);
        }
      }
      rules_.set(id, std::move(exposed));
    }
  }

  void substitute(const Cycle& cycle) {
    for (const SymbolId id : cycle) {
      Productions done;
      Productions pending(rules_[id].rbegin(), rules_[id].rend());
      while (!pending.empty()) {
        Production next = std::move(pending.back());
        pending.pop_back();
        if (next.rhs.empty() || next.rhs[0].symbol >= id || !holds(cycle, next.rhs[0].symbol)) {
          done.push_back(std::move(next));
          continue;
        }
        for (const Production& each : std::views::reverse(rules_[next.rhs[0].symbol])) {
          rules_.spend(each.rhs.size() + next.rhs.size());
          pending.push_back(next.with(joined(each.rhs, std::span(next.rhs).subspan(1))));
        }
      }
      removeDirect(id, std::move(done));
    }
  }

  /// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
  void removeDirect(SymbolId id, Productions productions) {
    Productions bases;
    Productions tails;
    for (Production& each : productions) {
      if (each.rhs.empty() || each.rhs[0].symbol != id) {
        bases.push_back(std::move(each));
        continue;
      }
      const Production tail = each.with(joined(std::span(each.rhs).subspan(1), {}));
      rules_.nullable(tail.rhs) ? addSolid(tail, tails) : tails.push_back(tail);
    }
    if (!tails.empty()) {
      const bool solid =
          std::ranges::any_of(tails, [&](const Production& each) { return rules_.productive(each.rhs); });
      const Uses rest{{rules_.invent(id, "tail", {.nullable = true, .solid = solid})}};
      for (Production& each : bases) each = each.with(joined(each.rhs, rest));
      for (Production& each : tails) each.rhs.push_back(rest[0]);
      tails.emplace_back();
      rules_.set(rest[0].symbol, std::move(tails));
    }
    rules_.set(id, std::move(bases));
  }

  RuleSet& rules_;
  std::set<SymbolId> refused_;
  std::map<SymbolId, SymbolId> solidParts_;
  /// Each `X⁺` that lacks its rule, with the productions that `X` had.
  std::vector<std::pair<SymbolId, Productions>> undefined_;
};

}  // namespace

void removeLeftRecursion(RuleSet& rules, SymbolId target) { LeftRecursionRemover(rules).run(target); }

}  // namespace gls::rewrite
