#include "analysis/run/tree.hpp"

#include <algorithm>
#include <ranges>

namespace gls::run {

NodeId Tree::addBranch(const Grammar& grammar, RuleId rule, std::span<const NodeId> children) {
  const auto first = static_cast<std::uint32_t>(children_.size());
  children_.insert(children_.end(), children.begin(), children.end());
  return nodes_.add({grammar.rule(rule).lhs, rule, first, static_cast<std::uint32_t>(children.size())});
}

std::vector<SymbolId> Tree::frontier() const {
  std::vector<SymbolId> symbols;
  walk([](NodeId) { return true; },
       [&](NodeId node) {
         if (isLeaf(node)) symbols.push_back(symbol(node));
       });
  return symbols;
}

std::pair<std::size_t, std::size_t> Tree::tokensOf(NodeId node) const {
  std::pair<std::size_t, std::size_t> range;
  std::size_t leaves = 0;
  walk(
      [&](NodeId each) {
        if (each == node) range.first = leaves;
        return true;
      },
      [&](NodeId each) {
        if (isLeaf(each)) ++leaves;
        if (each == node) range.second = leaves;
      });
  return range;
}

std::vector<RuleId> Tree::leftParse() const {
  std::vector<RuleId> rules;
  walk(
      [&](NodeId node) {
        if (!isLeaf(node)) rules.push_back(rule(node));
        return true;
      },
      [](NodeId) {});
  return rules;
}

std::vector<RuleId> Tree::rightParse() const {
  std::vector<RuleId> rules;
  walk([](NodeId) { return true; },
       [&](NodeId node) {
         if (!isLeaf(node)) rules.push_back(rule(node));
       });
  return rules;
}

Tree treeOfLeftParse(const Grammar& grammar, std::span<const RuleId> rules) {
  // Read backwards, a left parse finishes each subtree before its parent, the leftmost last.
  Tree tree;
  std::vector<NodeId> finished;
  std::vector<NodeId> children;
  for (const RuleId rule : std::views::reverse(rules)) {
    children.clear();
    for (const SymbolId symbol : grammar.rhs(rule)) {
      if (grammar.isTerminal(symbol)) {
        children.push_back(tree.addLeaf(symbol));
      } else {
        children.push_back(finished.back());
        finished.pop_back();
      }
    }
    finished.push_back(tree.addBranch(grammar, rule, children));
  }
  return tree;
}

std::vector<std::vector<SymbolId>> derivationOf(const Grammar& grammar, const Tree& tree, Side side) {
  std::vector<RuleId> rules = side == Side::Leftmost ? tree.leftParse() : tree.rightParse();
  if (side == Side::Rightmost) std::ranges::reverse(rules);
  std::vector<std::vector<SymbolId>> forms{{tree.symbol(tree.root())}};
  for (const RuleId rule : rules) {
    std::vector<SymbolId> form = forms.back();
    const SymbolId lhs = grammar.rule(rule).lhs;
    const auto place = side == Side::Leftmost ? std::ranges::find(form, lhs)
                                              : std::find(form.rbegin(), form.rend(), lhs).base() - 1;
    form.insert(form.erase(place), grammar.rhs(rule).begin(), grammar.rhs(rule).end());
    forms.push_back(std::move(form));
  }
  return forms;
}

std::span<const SymbolId> bodyOf(const Grammar& grammar, RuleId rule) {
  const auto rhs = grammar.rhs(rule);
  return grammar.policy().shiftsEndMarker && grammar.isStartRule(rule) ? rhs.first(rhs.size() - 1) : rhs;
}

}  // namespace gls::run
