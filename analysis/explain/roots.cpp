#include "analysis/explain/roots.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "analysis/explain/operators.hpp"
#include "analysis/grammar/marks.hpp"

namespace gls::explain {
namespace {

/// Tells to which root a clash would belong.
class RootSorter {
 public:
  using Key = std::tuple<Root::Kind, SymbolId, SymbolId, Span>;

  explicit RootSorter(const Grammar& grammar) : grammar_(grammar) {}

  Key keyOf(const lr::Clash& clash) {
    const Rule& rule = grammar_.rule(clash.rule);
    if (clash.rival.valid()) return {Root::Kind::Nonterminals, rule.lhs, grammar_.rule(clash.rival).lhs, {}};
    if (const SymbolId operand = lastOperandOf(grammar_, clash.rule); operand.valid()) {
      strays_ = clash.tokens;
      strays_.subtract(operatorsOf(operand));
      // An operator that has a rule of its own, with more than a token in it, is not known as one.
      if (2 * strays_.size() < clash.tokens.size()) return {Root::Kind::Operators, operand, {}, {}};
    }
    return {Root::Kind::Alternative, {}, {}, rule.span};
  }

 private:
  const TokenSet& operatorsOf(SymbolId operand) {
    const auto [entry, isNew] = operators_.try_emplace(operand, grammar_.terminalCount());
    if (isNew) {
      for (const Continuation each : continuationsOf(grammar_, operand)) entry->second.insert(each.token);
    }
    return entry->second;
  }

  const Grammar& grammar_;
  std::map<SymbolId, TokenSet> operators_;
  TokenSet strays_;
};

bool hasManySides(const lr::Automaton& automaton, const Root& root) {
  const Grammar& grammar = automaton.grammar();
  std::set<std::tuple<Span, Span, SymbolId>> sides;
  for (const std::size_t at : root.clashes) {
    const lr::Clash& clash = automaton.verdict().clashes[at];
    const Span span = grammar.rule(clash.rule).span;
    if (clash.rival.valid()) {
      sides.emplace(span, grammar.rule(clash.rival).span, SymbolId{});
    } else {
      clash.tokens.forEach([&](SymbolId token) {
        if (sides.size() <= kMostLooseSides) sides.emplace(span, Span{}, token);
      });
    }
    if (sides.size() > kMostLooseSides) return true;
  }
  return false;
}

/// The `+` of `E → E + E`, if the clash is on it.
SymbolId ownOperatorIn(const Grammar& grammar, const Root& root, const lr::Clash& clash) {
  const auto rhs = grammar.rhs(clash.rule);
  if (root.kind != Root::Kind::Operators || rhs[0] != root.operand) return {};
  for (const SymbolId token : operatorTokensOf(grammar, rhs[1])) {
    if (clash.tokens.contains(token)) return token;
  }
  return {};
}

void sumUp(const lr::Automaton& automaton, Root& root) {
  const Grammar& grammar = automaton.grammar();
  // The lowest is a rule without precedence that collides with its own operator.
  const auto blame = [&](const lr::Clash& clash) {
    return std::tuple(hasPrecedence(grammar, clash.rule), !ownOperatorIn(grammar, root, clash).valid(),
                      clash.rule);
  };
  const lr::Clash* chosen = nullptr;
  root.all.tokens = grammar.noTokens();
  for (const std::size_t at : root.clashes) {
    const lr::Clash& clash = automaton.verdict().clashes[at];
    root.rules.push_back(clash.rule);
    root.all.tokens.unite(clash.tokens);
    if (root.all.states.empty() || root.all.states.back() != clash.state)
      root.all.states.push_back(clash.state);
    if (chosen == nullptr || blame(clash) < blame(*chosen)) chosen = &clash;
  }
  std::ranges::sort(root.rules);
  root.rules.erase(std::ranges::unique(root.rules).begin(), root.rules.end());
  const auto isChosen = [&](const lr::Clash& clash) { return &clash == chosen; };
  root.sample = lr::groupConflicts(automaton, 1, isChosen, ownOperatorIn(grammar, root, *chosen)).groups[0];
  root.all.rule = root.sample.rule;
  root.all.other = root.sample.other;
  root.all.shift = root.sample.shift;
}

}  // namespace

bool hasPrecedence(const Grammar& grammar, RuleId rule) {
  if (grammar.marks() == nullptr) return grammar.precedence(rule).level != 0;
  return gapAt(grammar, {rule, grammar.rule(rule).rhsSize}).precedence != 0;
}

std::vector<Root> rootsOf(const lr::Automaton& automaton, std::size_t limit,
                          const std::function<bool(const lr::Clash&)>& wanted) {
  const std::vector<lr::Clash>& clashes = automaton.verdict().clashes;
  RootSorter sorter(automaton.grammar());
  std::map<RootSorter::Key, Root> byKey;
  for (std::size_t at = 0; at < clashes.size(); ++at) {
    if (!wanted(clashes[at])) continue;
    const RootSorter::Key key = sorter.keyOf(clashes[at]);
    Root& root = byKey[key];
    root.kind = std::get<0>(key);
    root.operand = std::get<1>(key);
    root.clashes.push_back(at);
    root.all.count += clashes[at].tokens.size();
  }
  std::vector<Root> roots;
  for (auto& [key, root] : byKey) {
    if (hasManySides(automaton, root)) roots.push_back(std::move(root));
  }
  std::ranges::stable_sort(roots, std::greater(), [](const Root& root) { return root.all.count; });
  roots.resize(std::min(roots.size(), limit));
  for (Root& root : roots) sumUp(automaton, root);
  return roots;
}

}  // namespace gls::explain
