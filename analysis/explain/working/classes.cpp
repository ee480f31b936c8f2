#include "analysis/explain/working/classes.hpp"

#include <algorithm>

#include "analysis/explain/working/prefix.hpp"
#include "analysis/lr/workshop.hpp"

namespace gls::explain {
namespace {

Membership predictiveMembership(const Grammar& grammar) {
  const ll::Table table(grammar, FirstFollow(grammar));
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (!table.contested(symbol).empty()) return {.llWitness = ll::clashesOf(table, symbol).front()};
  }
  return {};
}

/// A shift/reduce conflict if there is one.
std::optional<LrWitness> witnessIn(const lr::Automaton& automaton) {
  const std::vector<lr::Clash>& clashes = automaton.verdict().clashes;
  if (clashes.empty()) return std::nullopt;
  auto clash = std::ranges::find(clashes, RuleId{}, &lr::Clash::rival);
  if (clash == clashes.end()) clash = clashes.begin();

  const SymbolId token = clash->tokens.front();
  LrWitness witness{automaton.algorithm(), {clash->state, token, !clash->rival.valid(), {}}};
  for (const auto& [rule, lookahead] : automaton.actions(clash->state).reductions) {
    if (lookahead.contains(token)) witness.conflict.rules.push_back(rule);
  }
  const Grammar& grammar = automaton.grammar();
  for (const Item item : itemsOf(automaton, clash->state)) {
    const bool accepts = token == kEndMarker && grammar.isStartRule(item.rule) && !grammar.next(item).valid();
    if (!witness.shifted && (accepts || grammar.next(item) == token)) witness.shifted = item;
  }
  return witness;
}

}  // namespace

std::vector<Membership> classify(const std::shared_ptr<const Grammar>& grammar, const Progress& progress) {
  std::vector<Membership> classes{predictiveMembership(*grammar)};
  lr::Workshop workshop;
  for (const Algorithm algorithm : {Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1}) {
    Membership membership = classes.back();
    membership.algorithm = algorithm;
    const bool exact = algorithm == Algorithm::Lr1;
    const bool settled = algorithm != Algorithm::Lr0 &&
                         (!membership.lrWitness || (exact && membership.lrWitness->conflict.shift));
    if (!settled) {
      membership = {algorithm};
      try {
        membership.lrWitness =
            witnessIn(workshop.build(grammar, {exact ? Algorithm::Ielr : algorithm, false}, progress));
      } catch (const lr::LimitExceeded& limit) {
        membership.refusal = limit.what();
      }
    }
    classes.push_back(std::move(membership));
  }
  return classes;
}

}  // namespace gls::explain
