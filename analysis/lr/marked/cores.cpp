#include "analysis/lr/marked/cores.hpp"

#include <fmt/format.h>

#include "analysis/base/components.hpp"
#include "analysis/base/hash_index.hpp"
#include "analysis/lr/limits.hpp"

namespace gls::lr::marked {
namespace {

/// A place is *fed* if any token can follow it; none can before a nonterminal that has lost its rules. The
/// generator does not follow the calls of a closure's items that are not fed, so this shapes the states.
class CutCoreBuilder {
  using Fed = IndexVector<Place, std::uint8_t>;

 public:
  CutCoreBuilder(const Grammar& grammar, Cores& result)
      : grammar_(grammar), marks_(*grammar.marks()), result_(result), places_(grammar.symbolCount()) {}

  void run(const Progress& progress) {
    for (const RuleId rule : grammar_.rulesOf(grammar_.acceptSymbol())) kernel_.push_back({rule, 0});
    kernelFed_.assign(kernel_.size(), 1);
    internKernel();
    for (CoreId id(0); id.value() < result_.cores.size(); id = id.next()) {
      progress.poll();
      Core core{.kernel = result_.cores[id].kernel};
      closeKernel(core, fedKernels_[id]);
      fed_ = fedClosures_[core.closure].places;
      fed_.insert(fed_.end(), fedKernels_[id].begin(), fedKernels_[id].end());
      expand(core);
      result_.cores[id] = std::move(core);
    }
  }

 private:
  std::uint32_t rankOf(Item item) const { return marks_.rules[item.rule].rank; }
  void count(std::size_t items) {
    itemCount_ += items;
    if (itemCount_ <= kItemLimit) return;
    throw LimitExceeded(fmt::format("the automaton has more than {} items, which is the limit", kItemLimit));
  }

  void sortBySymbol(std::vector<PlacedItem>& items) {
    keyed_.clear();
    for (const PlacedItem each : items) {
      keyed_.emplace_back(std::uint64_t{grammar_.next(each.item).value()} << 32 | each.item.rule.value(),
                          each);
    }
    std::ranges::sort(keyed_, [](const auto& one, const auto& other) {
      return one.first != other.first ? one.first < other.first : one.second.item.dot < other.second.item.dot;
    });
    for (std::size_t at = 0; at < items.size(); ++at) items[at] = keyed_[at].second;
  }
  std::span<const PlacedItem> itemsBefore(std::span<const PlacedItem> items, SymbolId symbol) const {
    return std::ranges::equal_range(items, symbol, {},
                                    [this](PlacedItem each) { return grammar_.next(each.item); });
  }

  void expand(Core& core) {
    Closure& closure = result_.closures[core.closure];
    core.shifts = closure.shifts;
    core.completions = closure.emptyRules;
    std::vector<PlacedItem> moving;
    for (std::size_t at = 0; at < core.kernel.size(); ++at) {
      const PlacedItem each{core.kernel[at], Place(closure.nonterminals.size() + at)};
      const SymbolId next = grammar_.next(each.item);
      if (next.valid()) moving.push_back(each);
      if (next.valid() && grammar_.isTerminal(next)) core.shifts.insert(next);
      if (!next.valid() && !grammar_.isStartRule(each.item.rule)) core.completions.push_back(each);
    }
    std::ranges::sort(core.completions, {},
                      [this](PlacedItem each) { return std::pair(rankOf(each.item), each.item.dot); });
    sortBySymbol(moving);
    for (std::span<const PlacedItem> left = moving; !left.empty();) {
      const SymbolId symbol = grammar_.next(left.front().item);
      const std::span<const PlacedItem> own = itemsBefore(left, symbol);
      core.steps.push_back(makeStep(symbol, own, itemsBefore(closure.items, symbol)));
      left = left.subspan(own.size());
    }
    for (Step& step : closure.steps) {
      if (step.target.valid() || std::ranges::binary_search(core.steps, step.symbol, {}, &Step::symbol))
        continue;
      step = makeStep(step.symbol, {}, itemsBefore(closure.items, step.symbol));
    }
  }

  Step makeStep(SymbolId symbol, std::span<const PlacedItem> own, std::span<const PlacedItem> shared) {
    movers_.clear();
    std::ranges::merge(own, shared, std::back_inserter(movers_), {}, &PlacedItem::item, &PlacedItem::item);
    if (grammar_.isTerminal(symbol)) {
      std::uint32_t cut = 0;
      for (const PlacedItem each : movers_) cut = std::max(cut, gapAt(grammar_, each.item).cut);
      if (cut > 0)
        std::erase_if(movers_, [&](PlacedItem each) { return gapAt(grammar_, each.item).cut < cut; });
    }
    const auto firstSource = static_cast<std::uint32_t>(result_.sources.size());
    kernel_.clear();
    kernelFed_.clear();
    for (const auto [item, place] : movers_) {
      kernel_.push_back({item.rule, item.dot + 1});
      kernelFed_.push_back(fed_[place]);
      result_.sources.push_back(place);
    }
    count(kernel_.size());
    return {symbol, internKernel(), firstSource};
  }

  CoreId internKernel() {
    Hash hash = 0;
    for (const Item item : kernel_) hash = mix(hash + item.dot, item.rule.value());
    CoreId id = coreIndex_.find(hash, [this](CoreId known) {
      return result_.cores[known].kernel == kernel_ && fedKernels_[known] == kernelFed_;
    });
    if (id.valid()) return id;
    requireRoomForStates(result_.cores.size());
    id = result_.cores.add({kernel_});
    fedKernels_.push_back(kernelFed_);
    coreIndex_.insert(hash, id);
    return id;
  }

  bool feeds(Item call, bool callerIsFed) const {
    const Cores::Rest& rest = result_.restOf(grammar_, call);
    return (callerIsFed && rest.nullable) || !rest.first.empty();
  }

  void closeKernel(Core& core, const Fed& kernel) {
    for (std::size_t at = 0; at < core.kernel.size(); ++at) {
      const SymbolId next = grammar_.next(core.kernel[at]);
      if (next.valid() && !grammar_.isTerminal(next)) core.calls.push_back({core.kernel[at], Place(at), {}});
    }
    std::ranges::sort(core.calls, {},
                      [this](const Call& call) { return std::pair(rankOf(call.item), call.item.dot); });
    Closure closure;
    for (Call& call : core.calls) call.callee = placeIn(closure, grammar_.next(call.item));
    closure.seedCount = closure.nonterminals.size();
    Fed seeds(closure.seedCount);
    for (const Call& call : core.calls) {
      if (feeds(call.item, kernel[call.caller] != 0)) seeds[call.callee] = 1;
    }
    const Hash hash = hashOf(closure.nonterminals);
    core.closure = closureIndex_.find(hash, [&](ClosureId id) {
      const Closure& known = result_.closures[id];
      return fedClosures_[id].seeds == seeds &&
             std::ranges::equal(std::span(known.nonterminals).first(known.seedCount), closure.nonterminals);
    });
    if (!core.closure.valid()) {
      fedClosures_.push_back({seeds, findPlaces(closure, seeds)});
      fill(closure, fedClosures_.back().places);
    }
    for (const SymbolId nonterminal : closure.nonterminals) places_[nonterminal] = {};
    if (!core.closure.valid()) {
      core.closure = result_.closures.add(std::move(closure));
      closureIndex_.insert(hash, core.closure);
    }
    const std::size_t kernelStart = result_.closures[core.closure].nonterminals.size();
    for (Call& call : core.calls) call.caller = Place(kernelStart + call.caller.value());
  }

  Place placeIn(Closure& closure, SymbolId nonterminal) {
    if (!places_[nonterminal].valid()) places_[nonterminal] = closure.nonterminals.add(nonterminal);
    return places_[nonterminal];
  }

  Fed findPlaces(Closure& closure, Fed fed) {
    std::vector<Place> open;
    for (const Place seed : fed.ids()) {
      if (fed[seed] != 0) open.push_back(seed);
    }
    for (std::size_t at = 0; at < open.size(); ++at) {
      for (const RuleId rule : grammar_.rulesOf(closure.nonterminals[open[at]])) {
        const SymbolId next = grammar_.next({rule, 0});
        if (!next.valid() || grammar_.isTerminal(next)) continue;
        const Place callee = placeIn(closure, next);
        fed.resize(closure.nonterminals.size());
        if (fed[callee] != 0 || !feeds({rule, 0}, true)) continue;
        fed[callee] = 1;
        open.push_back(callee);
      }
    }
    return fed;
  }

  void fill(Closure& closure, const Fed& fed) {
    closure.shifts = grammar_.noTokens();
    for (const Place place : closure.nonterminals.ids()) {
      for (const RuleId rule : grammar_.rulesOf(closure.nonterminals[place])) {
        const Item item{rule, 0};
        const SymbolId next = grammar_.next(item);
        (next.valid() ? closure.items : closure.emptyRules).push_back({item, place});
        if (next.valid() && grammar_.isTerminal(next)) closure.shifts.insert(next);
        if (next.valid() && !grammar_.isTerminal(next) && fed[place] != 0) {
          closure.calls.push_back({item, place, places_[next]});
        }
      }
    }
    count(closure.items.size() + closure.nonterminals.size() * closure.shifts.row().size());
    sortBySymbol(closure.items);
    for (const PlacedItem each : closure.items) {
      const SymbolId symbol = grammar_.next(each.item);
      if (closure.steps.empty() || closure.steps.back().symbol != symbol) closure.steps.push_back({symbol});
    }
    solveInflows(closure);
  }

  void solveInflows(Closure& closure) const {
    closure.inflows.assign(closure.nonterminals.size(),
                           {{grammar_.noTokens()}, BitSet<Place>(closure.seedCount)});
    for (const Place seed : IndexRange<Place>(0, closure.seedCount))
      closure.inflows[seed].sources.insert(seed);
    std::vector<Digraph::Edge> includes;
    for (const auto [item, caller, callee] : closure.calls) {
      const Cores::Rest& rest = result_.restOf(grammar_, item);
      closure.inflows[callee].always.tokens.unite(rest.first);
      closure.inflows[callee].always.ambiguities |= gapAt(grammar_, {item.rule, 1}).ambiguities;
      if (rest.nullable) includes.push_back({callee.value(), caller.value()});
    }
    if (!includes.empty()) Digraph(closure.inflows.size(), includes).uniteAlongEdges(closure.inflows);
  }

  const Grammar& grammar_;
  const Marks& marks_;
  Cores& result_;
  HashIndex<CoreId> coreIndex_{1024};
  HashIndex<ClosureId> closureIndex_;
  std::size_t itemCount_ = 0;
  struct FedClosure {
    Fed seeds;
    Fed places;
  };
  IndexVector<CoreId, Fed> fedKernels_;
  IndexVector<ClosureId, FedClosure> fedClosures_;
  // Scratch.
  /// Of the core that is being expanded, and of `kernel_`.
  Fed fed_;
  Fed kernelFed_;
  IndexVector<SymbolId, Place> places_;
  std::vector<Item> kernel_;
  std::vector<PlacedItem> movers_;
  std::vector<std::pair<std::uint64_t, PlacedItem>> keyed_;
};

}  // namespace

Cores::Cores(const Grammar& grammar, const Progress& progress) {
  const std::size_t setBytes = grammar.noTokens().row().size_bytes();
  requireRoomForLookaheads((grammar.marks()->gaps.size() + 2 * grammar.symbolCount()) * setBytes);
  const FirstFollow sets(grammar);
  rests_.resize(grammar.marks()->gaps.size());
  for (const RuleId rule : grammar.rules()) {
    const auto rhs = grammar.rhs(rule);
    for (std::size_t dot = rhs.size(); dot-- > 0;) {
      if (grammar.isTerminal(rhs[dot])) continue;
      Rest* rest = &rests_[grammar.rule(rule).rhsBegin + dot];
      *rest = {grammar.noTokens(), true, dot + 1 == rhs.size()};
      if (rest->empty) continue;
      rest->first = sets.first(rhs[dot + 1]);
      rest->nullable = grammar.nullable(rhs[dot + 1]) && rest[1].nullable;
      if (grammar.nullable(rhs[dot + 1])) rest->first.unite(rest[1].first);
    }
  }
  for (const SkipSet& set : grammar.marks()->skipSets) {
    TokenSet& tokens = skipped.emplace_back(grammar.noTokens());
    for (const SymbolId start : set.starts) tokens.unite(sets.first(start));
  }
  CutCoreBuilder(grammar, *this).run(progress);
}

Place Cores::placeOf(const Grammar& grammar, CoreId id, Item item) const {
  const std::vector<SymbolId>& nonterminals = closureOf(id).nonterminals;
  if (item.dot == 0 && !grammar.isStartRule(item.rule)) {
    const auto found = std::ranges::find(nonterminals, grammar.rule(item.rule).lhs);
    return found == nonterminals.end() ? Place() : Place(found - nonterminals.begin());
  }
  const std::vector<Item>& kernel = cores[id].kernel;
  const auto found = std::ranges::lower_bound(kernel, item);
  return found == kernel.end() || *found != item ? Place()
                                                 : Place(nonterminals.size() + (found - kernel.begin()));
}

bool haveSameStructure(const Grammar& one, const Grammar& other) {
  const Marks& marks = *one.marks();
  const Marks& others = *other.marks();
  const auto shapeAlike = [](const Gap& left, const Gap& right) {
    return left.cut == right.cut && left.ambiguities == right.ambiguities;
  };
  if (one.terminalCount() != other.terminalCount() || one.symbolCount() != other.symbolCount() ||
      marks.rules != others.rules || marks.skipSets != others.skipSets ||
      !std::ranges::equal(marks.gaps, others.gaps, shapeAlike)) {
    return false;
  }
  for (const RuleId rule : one.rules()) {
    if (one.rule(rule).lhs != other.rule(rule).lhs || !std::ranges::equal(one.rhs(rule), other.rhs(rule)))
      return false;
  }
  return true;
}

}  // namespace gls::lr::marked
