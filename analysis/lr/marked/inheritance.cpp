#include "analysis/lr/marked/inheritance.hpp"

#include "analysis/lr/limits.hpp"

namespace gls::lr::marked {

AheadId Aheads::intern(const Ahead& ahead) {
  auto hash = static_cast<Hash>(ahead.ambiguities.none() ? 0 : std::hash<Ambiguities>{}(ahead.ambiguities));
  hash = mix(hash, ahead.skip.value());
  for (const bits::Word word : ahead.tokens.row()) hash = mix(mix(hash, word), word >> 32);
  AheadId id = index_.find(hash, [&](AheadId known) { return aheads_[known] == ahead; });
  if (id.valid()) return id;
  requireRoomForLookaheads(aheads_.size() * (sizeof(Ahead) + ahead.tokens.row().size_bytes()));
  id = aheads_.add(ahead);
  index_.insert(hash, id);
  return id;
}

bool Inheritance::handOn(Item item, const Ahead& caller, Ahead& callee) const {
  const Cores::Rest& rest = cores_.restOf(grammar_, item);
  if (!rest.empty) callee.tokens.unite(rest.first);
  if (rest.nullable) callee.tokens.unite(caller.tokens);
  return handOnMarks(item, caller, callee);
}

bool Inheritance::handOnMarks(Item item, const Ahead& caller, Ahead& callee) const {
  const bool isLast = item.dot + 1 == grammar_.rule(item.rule).rhsSize;
  callee.ambiguities |= gapAt(grammar_, {item.rule, item.dot + 1}).ambiguities;
  if (isLast) callee.ambiguities |= caller.ambiguities;
  const SkipId skip = isLast ? caller.skip : grammar_.marks()->rules[item.rule].skip;
  if (!callee.skip.valid()) callee.skip = skip;
  return callee.skip == skip;
}

std::span<const Ahead> Inheritance::spread(const Closure& closure, std::span<const Ahead> seeds) {
  if (places_.size() < closure.nonterminals.size()) places_.resize(closure.nonterminals.size());
  for (const Place place : closure.nonterminals.ids()) {
    Ahead& ahead = places_[place];
    ahead.tokens = closure.inflows[place].always.tokens;
    closure.inflows[place].sources.forEach(
        [&](Place seed) { ahead.tokens.unite(seeds[seed.value()].tokens); });
    const bool isSeed = place.value() < seeds.size();
    ahead.ambiguities = isSeed ? seeds[place.value()].ambiguities : Ambiguities();
    ahead.skip = isSeed ? seeds[place.value()].skip : SkipId();
  }
  mismatches_.clear();
  for (const auto [item, caller, callee] : closure.calls) {
    if (!handOnMarks(item, places_[caller], places_[callee])) mismatches_.push_back(item);
  }
  const auto passesNames = [this](const Call& call) {
    return places_[call.caller].ambiguities.any() && grammar_.rule(call.item.rule).rhsSize == 1;
  };
  if (std::ranges::any_of(closure.calls, passesNames)) replay(closure, seeds);
  return std::span(places_).first(closure.nonterminals.size());
}

// The generator visits an item again only if its tokens grow, so names that come later stop there. Only its
// own order of work gives its result: the kernel first, then last in, first out.
void Inheritance::replay(const Closure& closure, std::span<const Ahead> seeds) {
  for (const Place place : closure.nonterminals.ids()) {
    places_[place].tokens.clear();
    places_[place].ambiguities.reset();
  }
  std::vector<std::uint32_t> firstCalls(closure.nonterminals.size() + 1);
  for (const Call& call : closure.calls) ++firstCalls[call.caller.value() + 1];
  for (std::size_t at = 1; at < firstCalls.size(); ++at) firstCalls[at] += firstCalls[at - 1];
  std::vector<std::uint32_t> stack;
  std::vector<std::uint8_t> stacked(closure.calls.size());
  const auto revisit = [&](Place place) {
    for (std::uint32_t call = firstCalls[place.value()]; call < firstCalls[place.value() + 1]; ++call) {
      if (std::exchange(stacked[call], 1) == 0) stack.push_back(call);
    }
  };
  const auto visit = [&](const Call& call) {
    const Cores::Rest& rest = cores_.restOf(grammar_, call.item);
    Ahead& callee = places_[call.callee];
    bool grew = !rest.empty && callee.tokens.unite(rest.first);
    if (rest.nullable && callee.tokens.unite(places_[call.caller].tokens)) grew = true;
    handOnMarks(call.item, places_[call.caller], callee);
    if (grew) revisit(call.callee);
  };

  for (const Place seed : IndexRange<Place>(0, seeds.size())) places_[seed].unite(seeds[seed.value()]);
  const auto isCalledBy = [&](RuleId start) {
    return grammar_.rhs(start).back() == closure.nonterminals.front();
  };
  if (std::ranges::any_of(grammar_.rulesOf(grammar_.acceptSymbol()), isCalledBy)) {
    // The generator adds no start rule: the start symbol's rules are its kernel.
    std::ranges::for_each(std::span(closure.calls).first(firstCalls[1]), visit);
  } else {
    for (const Place seed : IndexRange<Place>(0, seeds.size())) revisit(seed);
  }
  while (!stack.empty()) {
    const std::uint32_t call = stack.back();
    stack.pop_back();
    stacked[call] = 0;
    visit(closure.calls[call]);
  }
}

}  // namespace gls::lr::marked
