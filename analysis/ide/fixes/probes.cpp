#include "analysis/ide/fixes/probes.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <string_view>
#include <unordered_map>

namespace gls::ide {
namespace {

/// For each terminal of `from`, the one of `to` with its name; none if there is no such.
IndexVector<SymbolId, SymbolId> namesakesOfTokens(const Grammar& from, const Grammar& to) {
  std::unordered_map<std::string_view, SymbolId> named;
  for (const SymbolId token : to.terminals()) named.emplace(to.name(token), token);
  IndexVector<SymbolId, SymbolId> namesakes;
  for (const SymbolId token : from.terminals()) {
    const bool stays = token.value() < to.terminalCount() && to.name(token) == from.name(token);
    namesakes.add(stays ? token : named[from.name(token)]);
  }
  return namesakes;
}

}  // namespace

Probes::Probes(const lr::Automaton& automaton, const Progress& progress)
    : automaton_(automaton),
      grammar_(automaton.grammar()),
      progress_(progress),
      shortest_(grammar_),
      recogniser_(automaton),
      entrances_(automaton.stateCount()) {
  // A keyword is entered from thousands of states, and no search gets to them all.
  constexpr std::size_t kMostEntrances = 64;
  for (const lr::StateId state : automaton.states()) {
    progress.poll();
    for (const auto [symbol, target] : automaton.transitions(state)) {
      if (entrances_[target].size() < kMostEntrances) entrances_[target].push_back({symbol, state});
    }
  }
}

std::vector<std::vector<SymbolId>> Probes::waysInto(lr::StateId state, std::size_t count) {
  struct Tail {
    lr::StateId from;
    std::vector<SymbolId> symbols;
  };
  std::vector<Tail> tails{{state, {}}};
  std::vector<std::vector<SymbolId>> ways;
  for (std::size_t at = 0; at < tails.size() && ways.size() < count && at < kLongestProbe * count; ++at) {
    const Tail tail = tails[at];
    std::vector<SymbolId> way = automaton_.pathTo(tail.from);
    way.insert(way.end(), tail.symbols.begin(), tail.symbols.end());
    if (std::ranges::find(ways, way) == ways.end()) ways.push_back(std::move(way));
    for (const auto [symbol, from] : entrances_[tail.from]) {
      tails.push_back({from, tail.symbols});
      tails.back().symbols.insert(tails.back().symbols.begin(), symbol);
    }
  }
  return ways;
}

bool Probes::spell(std::span<const SymbolId> symbols, run::Sentence& sentence) const {
  for (const SymbolId symbol : symbols) {
    if (!shortest_.exists(symbol) || sentence.size() + shortest_.length(symbol) > kLongestProbe) return false;
    const run::Sentence part = shortest_.sentence(symbol, kLongestProbe);
    sentence.insert(sentence.end(), part.begin(), part.end());
  }
  return true;
}

std::optional<Probes::Stem> Probes::finished(Stem stem, Item item) {
  const auto body = run::bodyOf(grammar_, item.rule);
  if (item.dot > body.size() || !spell(body.subspan(item.dot), stem.tokens)) return std::nullopt;
  if (grammar_.isStartRule(item.rule)) return Stem{std::move(stem.tokens), Stack{}};
  stem.stack = recogniser_.pushed(recogniser_.popped(stem.stack, item.dot), grammar_.rule(item.rule).lhs);
  return stem.stack.valid() ? std::optional(std::move(stem)) : std::nullopt;
}

std::optional<run::Sentence> Probes::ended(Stem stem) {
  // Dijkstra's algorithm. Finishing an item never makes the stack deeper, so the stacks are few.
  std::multimap<std::size_t, Stem> byLength;
  byLength.emplace(0, std::move(stem));
  std::set<Stack> seen;
  while (!byLength.empty()) {
    Stem shortest = std::move(byLength.extract(byLength.begin()).mapped());
    if (!shortest.stack.valid()) return std::move(shortest.tokens);
    if (!seen.insert(shortest.stack).second) continue;
    for (const Item item : recogniser_.kernel(shortest.stack)) {
      if (std::optional<Stem> next = finished(shortest, item)) {
        const std::size_t length = next->tokens.size();
        byLength.emplace(length, std::move(*next));
      }
    }
  }
  return std::nullopt;
}

std::vector<run::Sentence> Probes::through(Cell cell, std::size_t count) {
  std::vector<run::Sentence> probes;
  std::vector<Stem> stems;
  const auto read = [&](Stem stem, SymbolId token) {
    if (token == kEndMarker) return probes.push_back(std::move(stem.tokens));
    stem.tokens.push_back(token);
    for (const Stack stack : recogniser_.afterReading(stem.stack, token))
      stems.push_back({stem.tokens, stack});
  };
  for (const std::vector<SymbolId>& way : waysInto(cell.state, count / 6 + 1)) {
    Stem stem{{}, recogniser_.bottom()};
    for (const SymbolId symbol : way) stem.stack = recogniser_.pushed(stem.stack, symbol);
    if (stem.stack.valid() && spell(way, stem.tokens)) read(std::move(stem), cell.token);
  }
  for (std::size_t at = 0; at < stems.size() && at < count && probes.size() < count; ++at) {
    progress_.poll();
    const Stem stem = stems[at];
    for (const Item item : recogniser_.kernel(stem.stack)) {
      std::optional<Stem> next = probes.size() < count ? finished(stem, item) : std::nullopt;
      if (!next) continue;
      if (std::optional<run::Sentence> probe = ended(std::move(*next))) probes.push_back(std::move(*probe));
    }
    recogniser_.expected(stem.stack).forEach([&](SymbolId token) {
      if (stems.size() < count && grammar_.symbol(token).origin != Origin::Builtin) read(stem, token);
    });
  }
  return probes;
}

std::optional<run::Sentence> Probes::lostBy(const lr::Automaton& mended, std::span<const Cell> cells) {
  constexpr std::size_t kFewestEach = 4;
  constexpr std::size_t kMostEach = 200;
  if (cells.empty()) return std::nullopt;
  const std::size_t each = std::clamp(kMostProbes / cells.size(), kFewestEach, kMostEach);
  const std::size_t stride = (cells.size() * each + kMostProbes - 1) / kMostProbes;
  std::set<std::pair<std::size_t, run::Sentence>> probes;
  for (std::size_t at = 0; at < cells.size(); at += stride) {
    for (const run::Sentence& probe : through(cells[at], each)) probes.emplace(probe.size(), probe);
  }

  const IndexVector<SymbolId, SymbolId> namesakes = namesakesOfTokens(grammar_, mended.grammar());
  // Where marks settle conflicts there are no defaults: the parser tries all that is left.
  const Acceptance enough = grammar_.marks() != nullptr ? Acceptance::ByChoice : Acceptance::Outright;
  Recogniser after(mended);
  for (const auto& [length, probe] : probes) {
    progress_.poll();
    run::Sentence respelt;
    for (const SymbolId token : probe) respelt.push_back(namesakes[token]);
    const bool spelt = std::ranges::all_of(respelt, &SymbolId::valid);
    const Acceptance now = spelt ? after.run(respelt).value_or(enough) : Acceptance::Rejected;
    if (now < enough && now < recogniser_.run(probe).value_or(Acceptance::Rejected)) return probe;
  }
  return std::nullopt;
}

}  // namespace gls::ide
