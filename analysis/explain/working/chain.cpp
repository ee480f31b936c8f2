#include "analysis/explain/working/chain.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "analysis/explain/working/prefix.hpp"

namespace gls::explain {

namespace {

Item behind(Item item) { return {item.rule, item.dot + 1}; }

}  // namespace

/// A breadth-first search from the set that was asked about towards the token. It visits nonterminals, each
/// within a state or within none.
class ChainFinder::Trail {
 public:
  struct Place {
    SymbolId symbol;
    lr::StateId state{};
    friend auto operator<=>(Place, Place) = default;
  };

  /// `link` leads from it to the current place. The places to start from have none.
  void offer(Place place, std::optional<Link> link = {}) {
    if (seen_.insert(place).second) visits_.push_back({place, link, current_});
  }
  bool done() const { return current_ == visits_.size(); }
  Place place() const { return visits_[current_].place; }
  void advance() { ++current_; }

  /// Adds the links from the current place back to where the search began.
  Chain completed(Chain chain) const {
    for (std::size_t at = current_; visits_[at].link; at = visits_[at].parent)
      chain.push_back(*visits_[at].link);
    return chain;
  }

 private:
  struct Visit {
    Place place;
    std::optional<Link> link;
    std::size_t parent;
  };

  std::vector<Visit> visits_;
  std::set<Place> seen_;
  std::size_t current_ = 0;
};

ChainFinder::ChainFinder(const Grammar& grammar, const FirstFollow& sets)
    : grammar_(&grammar), sets_(&sets), uses_(grammar.symbolCount()) {
  for (const RuleId rule : grammar.rules()) {
    const auto rhs = grammar.rhs(rule);
    for (std::uint32_t dot = 0; dot < rhs.size(); ++dot) uses_[rhs[dot]].push_back({rule, dot});
  }
}

std::optional<Item> ChainFinder::bringerOf(Item from, SymbolId token) const {
  for (; grammar_->next(from).valid(); ++from.dot) {
    if (sets_->first(grammar_->next(from)).contains(token)) return from;
    if (!grammar_->nullable(grammar_->next(from))) break;
  }
  return std::nullopt;
}

bool ChainFinder::vanishes(Item from) const {
  return std::ranges::all_of(grammar_->rhs(from.rule).subspan(from.dot),
                             [this](SymbolId symbol) { return grammar_->nullable(symbol); });
}

Chain ChainFinder::inFirst(SymbolId symbol, SymbolId token) const {
  Trail trail;
  for (trail.offer({symbol}); !trail.done(); trail.advance()) {
    for (const RuleId rule : grammar_->rulesOf(trail.place().symbol)) {
      for (Item item{rule, 0}; grammar_->next(item).valid(); ++item.dot) {
        const SymbolId next = grammar_->next(item);
        if (next == token) return trail.completed({{Link::Kind::Starts, item}});
        if (sets_->first(next).contains(token)) trail.offer({next}, Link{Link::Kind::Starts, item});
        if (!grammar_->nullable(next)) break;
      }
    }
  }
  return {};
}

Chain ChainFinder::sourceAt(Item use, SymbolId token, lr::StateId state) const {
  if (const std::optional<Item> bringer = bringerOf(behind(use), token)) {
    const SymbolId neighbour = grammar_->next(*bringer);
    Chain chain = inFirst(neighbour, token);
    chain.push_back({Link::Kind::Precedes, use, neighbour, state});
    return chain;
  }
  if (token == kEndMarker && grammar_->isStartRule(use.rule) && vanishes(behind(use))) {
    return {{Link::Kind::EndsInput, use, {}, state}};
  }
  return {};
}

Chain ChainFinder::inFollow(SymbolId symbol, SymbolId token) const {
  Trail trail;
  for (trail.offer({symbol}); !trail.done(); trail.advance()) {
    for (const Item use : uses_[trail.place().symbol]) {
      if (Chain source = sourceAt(use, token, {}); !source.empty()) return trail.completed(std::move(source));
      const SymbolId lhs = grammar_->rule(use.rule).lhs;
      if (sets_->follow(lhs).contains(token) && vanishes(behind(use))) {
        trail.offer({lhs}, Link{Link::Kind::Ends, use});
      }
    }
  }
  return {};
}

Chain ChainFinder::predicts(RuleId rule, SymbolId token) const {
  if (const std::optional<Item> bringer = bringerOf({rule, 0}, token)) {
    Chain chain = inFirst(grammar_->next(*bringer), token);
    chain.push_back({Link::Kind::Starts, *bringer});
    return chain;
  }
  return vanishes({rule, 0}) ? inFollow(grammar_->rule(rule).lhs, token) : Chain{};
}

/// Follows DeRemer and Pennello's "lookback" and "includes" from one item.
class ChainFinder::Search {
 public:
  Search(const ChainFinder& finder, const lr::Automaton& automaton, SymbolId token)
      : finder_(finder), grammar_(automaton.grammar()), automaton_(automaton), token_(token) {}

  Chain from(lr::StateId start, Item item, std::size_t budget) {
    for (offerOrigins(start, item, {}); !trail_.done() && work_ < budget; trail_.advance()) {
      const auto [symbol, state] = trail_.place();
      const std::vector<Item>& uses = usesIn(state, symbol);
      for (const Item use : uses) {
        Chain source = finder_.sourceAt(use, token_, state);
        if (!source.empty()) return trail_.completed(std::move(source));
      }
      for (const Item use : uses) {
        if (finder_.vanishes(behind(use))) offerOrigins(state, use, Link{Link::Kind::Ends, use, {}, state});
      }
    }
    return {};
  }

 private:
  const std::vector<Item>& usesIn(lr::StateId state, SymbolId symbol) {
    const auto [entry, isNew] = uses_.try_emplace(state);
    if (isNew) {
      for (const Item item : itemsOf(automaton_, state)) {
        const SymbolId next = grammar_.next(item);
        if (next.valid() && !grammar_.isTerminal(next)) entry->second[next].push_back(item);
        ++work_;
      }
    }
    return entry->second[symbol];
  }

  /// Offers the item's left side in the states where the item began.
  void offerOrigins(lr::StateId state, Item item, const std::optional<Link>& link) {
    const SymbolId lhs = grammar_.rule(item.rule).lhs;
    if (!finder_.sets_->follow(lhs).contains(token_)) return;
    if (item.dot == 0) {
      trail_.offer({lhs, state}, link);
      return;
    }
    const auto [entry, isNew] = origins_.try_emplace(item);
    if (isNew) {
      for (const lr::StateId origin : automaton_.statesWith({item.rule, 0})) {
        lr::StateId end = origin;
        for (std::uint32_t dot = 0; dot < item.dot && end.valid(); ++dot) {
          end = automaton_.successor(end, grammar_.rhs(item.rule)[dot]);
        }
        entry->second[end].push_back(origin);
        work_ += item.dot;
      }
    }
    for (const lr::StateId origin : entry->second[state]) trail_.offer({lhs, origin}, link);
  }

  const ChainFinder& finder_;
  const Grammar& grammar_;
  const lr::Automaton& automaton_;
  SymbolId token_;
  Trail trail_;
  std::size_t work_ = 0;
  /// By state, then by the nonterminal after the dot.
  std::map<lr::StateId, std::map<SymbolId, std::vector<Item>>> uses_;
  /// By item, then by the state that has it.
  std::map<Item, std::map<lr::StateId, std::vector<lr::StateId>>> origins_;
};

Chain ChainFinder::inLookahead(const lr::Automaton& automaton, lr::StateId state, Item item, SymbolId token,
                               std::size_t budget) const {
  if (automaton.algorithm() == Algorithm::Lr0) return {};
  if (grammar_->isStartRule(item.rule)) return sourceAt({item.rule, 0}, token, lr::kStartState);
  if (automaton.algorithm() == Algorithm::Slr) return inFollow(grammar_->rule(item.rule).lhs, token);
  return Search(*this, automaton, token).from(state, item, budget);
}

}  // namespace gls::explain
