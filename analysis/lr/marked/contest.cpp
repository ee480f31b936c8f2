#include "analysis/lr/marked/contest.hpp"

namespace gls::lr::marked {

bool Contest::Support::join(const Support& other) {
  const Support before = *this;
  precedence = std::max(precedence, other.precedence);
  ambiguities |= other.ambiguities;
  repetitions |= other.repetitions;
  return *this != before;
}

int Contest::compare(const Side& one, const Side& other) {
  if ((one.joins & other.support.repetitions) != 0) return 1;
  if ((other.joins & one.support.repetitions) != 0) return -1;
  return static_cast<int>(one.support.precedence) - static_cast<int>(other.support.precedence);
}

Contest::Support Contest::supportAt(Item item) const {
  Support support;
  if (usesMarks_) support = {gapAt(grammar_, item).precedence, gapAt(grammar_, item).ambiguities};
  const auto join = std::ranges::find(joins_, grammar_.rule(item.rule).lhs);
  if (join != joins_.end()) support.repetitions = std::uint64_t{1} << (join - joins_.begin());
  return support;
}

void Contest::weighSides() {
  // The complete items of a kernel end in one symbol, so there is one such join, but for inlining.
  const auto isJoin = [this](Item item) {
    return grammar_.marks()->rules[item.rule].role == RuleMarks::Role::Join;
  };
  for (const auto [item, place] : core_.completions) {
    if (isJoin(item) && joins_.size() < 64) joins_.push_back(grammar_.rule(item.rule).lhs);
  }
  IndexVector<Place, Support> callers(closure_.nonterminals.size());
  for (const Call& call : core_.calls) callers[call.callee].join(supportAt(call.item));
  for (const Call& call : closure_.calls) callers[call.callee].join(supportAt(call.item));
  for (bool grew = true; std::exchange(grew, false);) {
    for (const Call& call : closure_.calls) grew = callers[call.callee].join(callers[call.caller]) || grew;
  }
  for (const auto [item, place] : core_.completions) {
    Side& side = sides_.emplace_back(Side{supportAt(item), 0, grammar_.noTokens(), grammar_.noTokens()});
    if (isJoin(item)) side.joins = side.support.repetitions;
    if (item.dot == 0) side.support.join(callers[place]);
  }

  const std::vector<SymbolId> tokens = core_.shifts.elements();
  std::vector<Support> shifts(tokens.size());
  const auto shiftOf = [&](SymbolId token) -> Support& {
    return shifts[std::ranges::lower_bound(tokens, token) - tokens.begin()];
  };
  for (const Item item : core_.kernel) {
    if (core_.shifts.contains(grammar_.next(item))) shiftOf(grammar_.next(item)).join(supportAt(item));
  }
  for (const auto [item, place] : closure_.items) {
    if (!grammar_.isTerminal(grammar_.next(item))) break;
    Support& support = shiftOf(grammar_.next(item));
    support.join(supportAt(item));
    support.join(callers[place]);
  }
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (shifts[at].ambiguities.any()) shiftAmbiguities_.emplace_back(tokens[at], shifts[at].ambiguities);
    for (Side& side : sides_) {
      const int order = compare(side, {shifts[at]});
      if (order != 0) (order > 0 ? side.beatsShift : side.losesToShift).insert(tokens[at]);
    }
  }
}

bool Contest::isSameReduction(std::size_t one, std::size_t other) const {
  const auto identity = [this](std::size_t completion) {
    const Item item = core_.completions[completion].item;
    return std::tuple(grammar_.rule(item.rule).lhs, item.dot, grammar_.marks()->rules[item.rule].role);
  };
  return identity(one) == identity(other);
}

void Contest::meetShifts(std::size_t completion, Row& row) {
  if (sides_.empty()) weighSides();
  const Side& side = sides_[completion];
  Ahead& ahead = row.reductions[completion];
  const auto meet = [&](const TokenSet& among) -> const TokenSet& {
    met_ = ahead.tokens;
    met_.intersect(row.shifts);
    met_.intersect(among);
    return met_;
  };
  row.shifts.subtract(meet(side.beatsShift));
  ahead.tokens.subtract(meet(side.losesToShift));
  meet(row.shifts);
  for (const auto& [token, ambiguities] : shiftAmbiguities_) {
    if ((ambiguities & (side.support.ambiguities | ahead.ambiguities)).any()) met_.erase(token);
  }
  if (met_.empty()) return;
  ahead.tokens.subtract(met_);
  row.ties.push_back({completion, std::nullopt, met_});
}

void Contest::meetReduction(std::size_t completion, std::size_t rival, Row& row) {
  Ahead& ahead = row.reductions[completion];
  Ahead& earlier = row.reductions[rival];
  if (isSameReduction(completion, rival)) return ahead.tokens.subtract(earlier.tokens);
  if (sides_.empty()) weighSides();
  const int order = compare(sides_[completion], sides_[rival]);
  if (order > 0) return earlier.tokens.subtract(ahead.tokens);
  if (order == 0) {
    const Ambiguities own = sides_[completion].support.ambiguities | ahead.ambiguities;
    if ((own & (sides_[rival].support.ambiguities | earlier.ambiguities)).any()) return;
    row.ties.push_back({completion, rival, ahead.tokens});
    row.ties.back().tokens.intersect(earlier.tokens);
  }
  ahead.tokens.subtract(earlier.tokens);
}

void Contest::settle(const States& states, StateId state, Row& row) {
  const std::size_t count = core_.completions.size();
  row.tokens = row.shifts = core_.shifts;
  row.ties.clear();
  if (row.reductions.size() < count) row.reductions.resize(count);
  for (std::size_t at = 0; at < count; ++at) {
    Ahead& ahead = row.reductions[at];
    states.assignAhead(ahead, state, core_.completions[at].place);
    if (!usesMarks_) ahead.ambiguities.reset();
    if (grammar_.marks()->rules[core_.completions[at].item.rule].role == RuleMarks::Role::Top)
      ahead.tokens.clear();
    const bool contested = ahead.tokens.intersects(row.tokens);
    row.tokens.unite(ahead.tokens);
    if (!contested) continue;
    if (ahead.tokens.intersects(row.shifts)) meetShifts(at, row);
    for (std::size_t rival = 0; rival < at; ++rival) {
      if (ahead.tokens.intersects(row.reductions[rival].tokens)) meetReduction(at, rival, row);
    }
  }
  std::optional<std::size_t> only;
  row.reducesOneWay = true;
  for (std::size_t at = 0; at < count && row.reducesOneWay; ++at) {
    if (row.reductions[at].tokens.empty()) continue;
    row.reducesOneWay = !only || isSameReduction(*only, at);
    only = at;
  }
}

}  // namespace gls::lr::marked
