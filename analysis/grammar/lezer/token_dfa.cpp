#include "analysis/grammar/lezer/token_dfa.hpp"

#include <map>

#include "analysis/base/components.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::lezer {
namespace {

struct TooMuchWork {};

class TokenWork {
 public:
  void spend(std::size_t steps) {
    spent_ += steps;
    if (spent_ > kTokenWorkLimit) throw TooMuchWork();
  }

 private:
  std::size_t spent_ = 0;
};

using DfaId = Index<struct DfaTag>;

struct DfaState {
  struct Edge {
    Range units;
    DfaId target;
  };
  std::vector<SymbolId> accepts;
  std::vector<Edge> edges;
};

using Dfa = IndexVector<DfaId, DfaState>;

/// The subset construction.
class Determiniser {
  using States = std::vector<TokenNfa::State>;

 public:
  Determiniser(const TokenNfa& nfa, TokenWork& work)
      : nfa_(nfa),
        work_(work),
        links_(graphOf(nfa.emptyEdges, [&](std::size_t at) { return nfa.emptyEdges[at].to; })),
        edges_(graphOf(nfa.edges, [](std::size_t at) { return at; })),
        tokens_(nfa.stateCount),
        seen_(nfa.stateCount) {
    for (std::size_t token = 0; token < nfa.accepting.size(); ++token)
      tokens_[nfa.accepting[token]] = SymbolId(token);
  }

  Dfa run() {
    stateOf({0});
    Dfa dfa;
    while (dfa.size() < subsets_.size()) dfa.push_back(expand(*subsets_[dfa.size()]));
    return dfa;
  }

 private:
  template <class Target>
  Digraph graphOf(const std::vector<TokenNfa::Edge>& edges, Target target) const {
    std::vector<Digraph::Edge> pairs;
    pairs.reserve(edges.size());
    for (std::size_t at = 0; at < edges.size(); ++at) {
      pairs.push_back({edges[at].from, static_cast<Digraph::Vertex>(target(at))});
    }
    return {nfa_.stateCount, pairs};
  }

  DfaId stateOf(States open) {
    States subset;
    ++visit_;
    while (!open.empty()) {
      const TokenNfa::State state = open.back();
      open.pop_back();
      work_.spend(1);
      if (std::exchange(seen_[state], visit_) == visit_) continue;
      if (tokens_[state].valid() || !edges_.successors(state).empty()) subset.push_back(state);
      std::ranges::copy(links_.successors(state), std::back_inserter(open));
    }
    std::ranges::sort(subset);
    const auto [entry, isNew] = ids_.try_emplace(std::move(subset), subsets_.size());
    if (isNew) subsets_.push_back(&entry->first);
    return entry->second;
  }

  DfaState expand(const States& subset) {
    DfaState result;
    std::vector<TokenNfa::Edge> edges;
    std::vector<char32_t> cuts;
    for (const TokenNfa::State state : subset) {
      if (tokens_[state].valid()) result.accepts.push_back(tokens_[state]);
      for (const std::uint32_t at : edges_.successors(state)) {
        edges.push_back(nfa_.edges[at]);
        cuts.insert(cuts.end(), {edges.back().units.first, edges.back().units.last});
      }
    }
    std::ranges::sort(cuts);
    cuts.erase(std::ranges::unique(cuts).begin(), cuts.end());
    std::vector<States> targets(cuts.size());
    for (const TokenNfa::Edge& edge : edges) {
      for (auto cut = std::ranges::lower_bound(cuts, edge.units.first); *cut < edge.units.last; ++cut) {
        work_.spend(1);
        targets[cut - cuts.begin()].push_back(edge.to);
      }
    }
    for (std::size_t at = 0; at < cuts.size(); ++at) {
      if (!targets[at].empty())
        result.edges.push_back({{cuts[at], cuts[at + 1]}, stateOf(std::move(targets[at]))});
    }
    return result;
  }

  const TokenNfa& nfa_;
  TokenWork& work_;
  Digraph links_;
  /// From a state to the numbers of its edges.
  Digraph edges_;
  std::vector<SymbolId> tokens_;
  std::vector<std::size_t> seen_;
  std::size_t visit_ = 0;
  std::map<States, DfaId> ids_;
  std::vector<const States*> subsets_;
};

/// The unit of the range that reads best in an example.
char32_t sampleOf(Range units) {
  for (const Range liked :
       {Range{'a', 'z' + 1}, Range{'0', '9' + 1}, Range{'A', 'Z' + 1}, Range{'!', 0x7F}, Range{' ', '!'}}) {
    if (units.first < liked.last && liked.first < units.last) return std::max(units.first, liked.first);
  }
  return units.first;
}

class OverlapSearch {
 public:
  OverlapSearch(const Dfa& dfa, std::size_t tokenCount, TokenWork& work)
      : dfa_(dfa), work_(work), loops_(tokenCount), fromStart_(dfa.size()), onwards_(dfa.size()) {}

  std::vector<Overlap> run() {
    findLoops();
    for (const DfaId state : walk(DfaId(0), fromStart_)) {
      if (dfa_[state].accepts.empty()) continue;
      addPairs(state, state);
      for (const DfaId later : walk(state, onwards_)) addPairs(state, later);
    }
    std::vector<Overlap> all;
    all.reserve(found_.size());
    for (auto& [tokens, overlap] : found_) all.push_back(std::move(overlap));
    return all;
  }

 private:
  struct Entrance {
    DfaId origin;
    DfaId from;
    char32_t unit = 0;
  };
  using Entrances = IndexVector<DfaId, Entrance>;

  /// The other states that `origin` leads to, nearest first.
  std::vector<DfaId> walk(DfaId origin, Entrances& entrances) {
    std::vector<DfaId> reached{origin};
    entrances[origin] = {origin, {}};
    for (std::size_t at = 0; at < reached.size(); ++at) {
      const DfaId from = reached[at];
      work_.spend(dfa_[from].edges.size());
      for (const auto [units, target] : dfa_[from].edges) {
        Entrance& entrance = entrances[target];
        if (entrance.origin != origin) reached.push_back(target);
        if (entrance.origin != origin || (entrance.from == from && entrance.unit <= ' ')) {
          entrance = {origin, from, sampleOf(units)};
        }
      }
    }
    reached.erase(reached.begin());
    return reached;
  }

  std::string textOf(DfaId state, DfaId later) {
    std::u32string units;
    for (; later != state; later = onwards_[later].from) units += onwards_[later].unit;
    for (; fromStart_[state].from.valid(); state = fromStart_[state].from) units += fromStart_[state].unit;
    work_.spend(units.size());
    std::string text;
    for (auto unit = units.rbegin(); unit != units.rend(); ++unit) {
      if (*unit >> 10 == 0xD800 >> 10 && unit + 1 != units.rend() && unit[1] >> 10 == 0xDC00 >> 10) {
        utf8::append(text, 0x10000 + ((*unit & 0x3FF) << 10 | (unit[1] & 0x3FF)));
        ++unit;
      } else if (*unit != kEndOfInput) {
        utf8::append(text, *unit);
      }
    }
    return asLiteral(text);
  }

  void addPairs(DfaId state, DfaId later) {
    for (const SymbolId shorter : dfa_[state].accepts) {
      work_.spend(dfa_[later].accepts.size());
      for (const SymbolId longer : dfa_[later].accepts) {
        if (shorter == longer) continue;
        const bool soft = state != later && !loops_[shorter] && !loops_[longer];
        const auto [entry, isNew] = found_.try_emplace(std::minmax(shorter, longer));
        Overlap& overlap = entry->second;
        if (isNew || (state == later && overlap.shorterText != overlap.longerText)) {
          overlap = {shorter, longer, textOf(state, state), textOf(state, later), soft};
        }
        overlap.soft = overlap.soft && soft && overlap.shorter == shorter;
      }
    }
  }

  /// The generator sees a loop only where an accepting state of the minimal automaton has an edge to itself.
  void findLoops() {
    for (const DfaId state : dfa_.ids()) {
      const std::vector<SymbolId>& accepts = dfa_[state].accepts;
      if (std::ranges::all_of(accepts, [this](SymbolId token) -> bool { return loops_[token]; })) continue;
      if (std::ranges::any_of(dfa_[state].edges,
                              [&](DfaState::Edge edge) { return equivalent(state, edge.target); })) {
        for (const SymbolId token : accepts) loops_[token] = true;
      }
    }
  }

  bool equivalent(DfaId first, DfaId second) {
    std::set<std::pair<DfaId, DfaId>> assumed;
    for (std::vector<std::pair<DfaId, DfaId>> open{{first, second}}; !open.empty();) {
      const auto [one, other] = open.back();
      open.pop_back();
      if (one == other || !assumed.emplace(one, other).second) continue;
      const DfaState& left = dfa_[one];
      const DfaState& right = dfa_[other];
      if (left.accepts != right.accepts ||
          !std::ranges::equal(left.edges, right.edges, {}, &DfaState::Edge::units, &DfaState::Edge::units)) {
        return false;
      }
      work_.spend(left.edges.size());
      for (std::size_t at = 0; at < left.edges.size(); ++at)
        open.emplace_back(left.edges[at].target, right.edges[at].target);
    }
    return true;
  }

  const Dfa& dfa_;
  TokenWork& work_;
  IndexVector<SymbolId, bool> loops_;
  Entrances fromStart_;
  Entrances onwards_;
  std::map<std::pair<SymbolId, SymbolId>, Overlap> found_;
};

}  // namespace

std::optional<TokenFacts> compareTokens(const TokenNfa& nfa) {
  try {
    TokenWork work;
    const Dfa dfa = Determiniser(nfa, work).run();
    TokenFacts facts{.overlaps = OverlapSearch(dfa, nfa.accepting.size(), work).run()};
    for (const SymbolId token : dfa.front().accepts) facts.empty.push_back(token.value());
    return facts;
  } catch (const TooMuchWork&) {
    return std::nullopt;
  }
}

}  // namespace gls::lezer
