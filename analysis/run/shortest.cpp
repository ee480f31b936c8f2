#include "analysis/run/shortest.hpp"

#include <algorithm>
#include <queue>
#include <ranges>

#include "analysis/base/components.hpp"

namespace gls::run {

Shortest::Shortest(const Grammar& grammar, Builtins builtins)
    : grammar_(&grammar), costs_(grammar.symbolCount()), rules_(grammar.symbolCount()) {
  for (const SymbolId token : grammar.terminals()) {
    const bool avoided = builtins == Builtins::Avoid && grammar.symbol(token).origin == Origin::Builtin;
    costs_[token] = {.builtins = avoided ? 1U : 0U, .length = 1};
  }
  using Offer = std::pair<Cost, RuleId>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  IndexVector<RuleId, std::uint32_t> unknown(grammar.rules().size());
  std::vector<Digraph::Edge> edges;
  for (const RuleId rule : grammar.rules()) {
    for (const SymbolId symbol : grammar.rhs(rule)) {
      if (grammar.isTerminal(symbol)) continue;
      edges.push_back({symbol.value(), rule.value()});
      ++unknown[rule];
    }
    if (unknown[rule] == 0) offers.emplace(costOf(rule), rule);
  }
  const Digraph uses(grammar.symbolCount(), edges);
  while (!offers.empty()) {
    const auto [cost, rule] = offers.top();
    offers.pop();
    const SymbolId lhs = grammar.rule(rule).lhs;
    if (exists(lhs)) continue;
    costs_[lhs] = cost;
    rules_[lhs] = rule;
    for (const Digraph::Vertex vertex : uses.successors(lhs.value())) {
      const RuleId user(vertex);
      if (--unknown[user] == 0 && !exists(grammar.rule(user).lhs)) offers.emplace(costOf(user), user);
    }
  }
}

Shortest::Cost Shortest::costOf(RuleId rule) const {
  Cost sum;
  for (const SymbolId symbol : bodyOf(*grammar_, rule)) {
    const Cost& part = costs_[symbol];
    sum = {std::min(sum.builtins + part.builtins, kHuge), std::min(sum.length + part.length, kHuge),
           std::min(sum.nodes + part.nodes, kHuge)};
  }
  return sum;
}

Sentence Shortest::sentence(SymbolId symbol, std::size_t limit) const {
  Sentence tokens;
  std::vector<SymbolId> pending{symbol};
  while (!pending.empty() && tokens.size() < limit) {
    const SymbolId next = pending.back();
    pending.pop_back();
    if (grammar_->isTerminal(next)) {
      tokens.push_back(next);
    } else if (length(next) > 0) {
      const auto body = bodyOf(*grammar_, rules_[next]);
      pending.insert(pending.end(), body.rbegin(), body.rend());
    }
  }
  return tokens;
}

NodeId Shortest::addTree(Tree& tree, SymbolId symbol) const {
  struct Task {
    SymbolId symbol;
    bool expanded = false;
  };
  std::vector<Task> tasks{{symbol}};
  std::vector<NodeId> finished;
  while (!tasks.empty()) {
    const Task task = tasks.back();
    tasks.pop_back();
    if (grammar_->isTerminal(task.symbol)) {
      finished.push_back(tree.addLeaf(task.symbol));
      continue;
    }
    const auto body = bodyOf(*grammar_, rules_[task.symbol]);
    if (task.expanded) {
      const NodeId node =
          tree.addBranch(*grammar_, rules_[task.symbol], std::span(finished).last(body.size()));
      finished.resize(finished.size() - body.size());
      finished.push_back(node);
    } else {
      tasks.push_back({task.symbol, true});
      for (const SymbolId child : std::views::reverse(body)) tasks.push_back({child});
    }
  }
  return finished.back();
}

}  // namespace gls::run
