#include "analysis/run/tree.hpp"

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
  for (auto rule = rules.rbegin(); rule != rules.rend(); ++rule) {
    children.clear();
    for (const SymbolId symbol : grammar.rhs(*rule)) {
      if (grammar.isTerminal(symbol)) {
        children.push_back(tree.addLeaf(symbol));
      } else {
        children.push_back(finished.back());
        finished.pop_back();
      }
    }
    finished.push_back(tree.addBranch(grammar, *rule, children));
  }
  return tree;
}

std::span<const SymbolId> bodyOf(const Grammar& grammar, RuleId rule) {
  const auto rhs = grammar.rhs(rule);
  return grammar.policy().shiftsEndMarker && grammar.isStartRule(rule) ? rhs.first(rhs.size() - 1) : rhs;
}

}  // namespace gls::run
