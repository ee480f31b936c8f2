#include "analysis/lr/incremental/closures.hpp"

namespace gls::lr::incremental {
namespace {

/// Each patch moves the tail of the steps, so past this many it is cheaper to build them again.
constexpr std::size_t kMostPatches = 16;

template <class T>
void insertSorted(std::vector<T>& sorted, T element) {
  sorted.insert(std::ranges::lower_bound(sorted, element), element);
}

template <class T>
void eraseSorted(std::vector<T>& sorted, T element) {
  sorted.erase(std::ranges::lower_bound(sorted, element));
}

/// Takes the steps on `symbol` off the front of `steps`.
std::span<const Closure::Step> takeSteps(std::span<const Closure::Step>& steps, SymbolSlot symbol) {
  std::size_t count = 0;
  while (count < steps.size() && steps[count].symbol == symbol) ++count;
  return std::exchange(steps, steps.subspan(count)).first(count);
}

}  // namespace

ClosureSlot Closures::intern(std::span<const SymbolSlot> seeds) {
  const Hash hash = hashOf(seeds);
  ClosureSlot slot = bySeeds_.find(
      hash, [&](ClosureSlot known) { return std::ranges::equal(closures_[known].seeds, seeds); });
  if (slot.valid()) return slot;
  slot = closures_.add(build(seeds));
  stepCount_ += closures_[slot].steps.size();
  bySeeds_.insert(hash, slot);
  return slot;
}

void Closures::remove(ClosureSlot closure) {
  stepCount_ -= closures_[closure].steps.size();
  bySeeds_.erase(hashOf(closures_[closure].seeds), closure);
  closures_.remove(closure);
}

std::vector<Closures::Change> Closures::apply(const GrammarDelta& delta) {
  if (tally_.size() != grammar_.symbolBound()) {
    tally_.resize(grammar_.symbolBound());
    stepSymbols_ = SlotSet(grammar_.symbolBound());
  }
  if (closures_.size() == 0) return {};
  std::vector<RuleChange> rules;
  SlotSet heads(grammar_.symbolBound());
  for (const bool added : {false, true}) {
    for (const RuleSlot rule : added ? delta.added : delta.removed) {
      const ItemSlot item = grammar_.initialItem(rule);
      rules.push_back({grammar_[item].lhs, item, added});
      heads.insert(grammar_[item].lhs);
    }
  }
  std::ranges::sort(rules, {}, &RuleChange::lhs);

  std::vector<Change> changes;
  std::vector<RuleChange> within;
  for (const ClosureSlot slot : closures_.ids()) {
    const Closure& closure = closures_[slot];
    within.clear();
    for (const SymbolSlot lhs : closure.nonterminals) {
      if (!heads.contains(lhs) || within.size() > kMostPatches) continue;
      const auto found = std::ranges::equal_range(rules, lhs, {}, &RuleChange::lhs);
      within.insert(within.end(), found.begin(), found.end());
    }
    if (within.empty()) continue;
    Change& change = changes.emplace_back(Change{slot});
    stepCount_ -= closure.steps.size();
    reachFrom(closure.seeds);
    if (within.size() <= kMostPatches && reached_ == closure.nonterminals) {
      for (const RuleChange rule : within) patch(change, rule);
    } else {
      rebuild(change);
    }
    stepCount_ += closure.steps.size();
  }
  return changes;
}

void Closures::reachFrom(std::span<const SymbolSlot> seeds) {
  reached_.assign(seeds.begin(), seeds.end());
  for (const SymbolSlot seed : seeds) tally_[seed] = 1;
  for (std::size_t at = 0; at < reached_.size(); ++at) {
    for (const SymbolSlot corner : grammar_.leftCorners(reached_[at])) {
      if (std::exchange(tally_[corner], 1) == 0) reached_.push_back(corner);
    }
  }
  for (const SymbolSlot each : reached_) tally_[each] = 0;
  std::ranges::sort(reached_);
}

Closure Closures::build(std::span<const SymbolSlot> seeds) {
  ++builtCount_;
  reachFrom(seeds);
  Closure closure{.seeds = {seeds.begin(), seeds.end()}, .nonterminals = reached_};

  // A counting sort by symbol: closures over a language's keywords have hundreds of steps.
  for (const SymbolSlot lhs : reached_) {
    for (const ItemSlot item : grammar_.initialItems(lhs)) {
      const SymbolSlot symbol = grammar_[item].next;
      if (!symbol.valid()) {
        closure.emptyRules.push_back(grammar_[item].rule);
      } else if (tally_[symbol]++ == 0) {
        stepSymbols_.insert(symbol);
      }
    }
  }
  std::ranges::sort(closure.emptyRules);
  closure.edges.reserve(stepSymbols_.size());
  closure.shifts = SlotSet(stepSymbols_.row().first(bits::wordsFor(grammar_.terminalBound())));
  std::uint32_t total = 0;
  stepSymbols_.forEach([&](SymbolSlot symbol) {
    closure.edges.push_back({symbol, {}});
    total += std::exchange(tally_[symbol], total);
  });
  closure.steps.resize(total);
  for (const SymbolSlot lhs : reached_) {
    for (const ItemSlot item : grammar_.initialItems(lhs)) {
      const SymbolSlot symbol = grammar_[item].next;
      if (symbol.valid()) closure.steps[tally_[symbol]++] = {symbol, item.next()};
    }
  }
  auto first = closure.steps.begin();
  for (const Edge edge : closure.edges) {
    const auto last = closure.steps.begin() + std::exchange(tally_[edge.symbol], 0);
    if (last - first > 1) std::sort(first, last);
    first = last;
    stepSymbols_.erase(edge.symbol);
  }
  return closure;
}

void Closures::rebuild(Change& change) {
  const Closure old = std::move(closures_[change.closure]);
  Closure& now = closures_[change.closure] = build(old.seeds);
  change.emptyRulesChanged = old.emptyRules != now.emptyRules;

  std::span<const Closure::Step> oldSteps = old.steps;
  std::span<const Closure::Step> newSteps = now.steps;
  auto oldEdge = old.edges.begin();
  auto newEdge = now.edges.begin();
  while (!oldSteps.empty() || !newSteps.empty()) {
    // "None" sorts last.
    const SymbolSlot symbol = std::min(oldSteps.empty() ? SymbolSlot{} : oldSteps.front().symbol,
                                       newSteps.empty() ? SymbolSlot{} : newSteps.front().symbol);
    const auto before = takeSteps(oldSteps, symbol);
    const auto after = takeSteps(newSteps, symbol);
    const StateSlot target = before.empty() ? StateSlot{} : oldEdge++->target;
    if (std::ranges::equal(before, after)) {
      newEdge->target = target;
    } else {
      change.edges.push_back({symbol, target});
    }
    if (!after.empty()) ++newEdge;
  }
}

void Closures::patch(Change& change, RuleChange rule) {
  Closure& closure = closures_[change.closure];
  const SymbolSlot symbol = grammar_[rule.initialItem].next;
  if (!symbol.valid()) {
    (rule.added ? insertSorted<RuleSlot> : eraseSorted<RuleSlot>)(closure.emptyRules,
                                                                  grammar_[rule.initialItem].rule);
    change.emptyRulesChanged = true;
    return;
  }
  (rule.added ? insertSorted<Closure::Step> : eraseSorted<Closure::Step>)(closure.steps,
                                                                          {symbol, rule.initialItem.next()});
  auto edge = std::ranges::lower_bound(closure.edges, symbol, {}, &Edge::symbol);
  if (edge == closure.edges.end() || edge->symbol != symbol) {
    edge = closure.edges.insert(edge, {symbol, {}});
    if (grammar_.isTerminal(symbol)) closure.shifts.insert(symbol);
  }
  if (std::ranges::find(change.edges, symbol, &Edge::symbol) == change.edges.end())
    change.edges.push_back(*edge);
  edge->target = {};
  if (closure.stepsOn(symbol).empty()) {
    closure.edges.erase(edge);
    if (grammar_.isTerminal(symbol)) closure.shifts.erase(symbol);
  }
}

}  // namespace gls::lr::incremental
