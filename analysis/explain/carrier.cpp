#include "analysis/explain/carrier.hpp"

#include <algorithm>

namespace gls::explain {

SymbolId Carrier::symbolFor(SymbolId old) {
  const std::string& name = from_->name(old);
  const auto isIt = [&](std::size_t id) {
    return id < to_->symbolCount() && to_->name(SymbolId(id)) == name;
  };
  if (isIt(old.value())) return old;
  // An edit mostly adds or removes symbols in one place, which moves all later ones alike.
  const std::size_t shifted = old.value() + to_->symbolCount() - from_->symbolCount();
  if (isIt(shifted)) return SymbolId(shifted);
  const auto [known, isNew] = moved_.try_emplace(old);
  for (std::size_t id = 0; isNew && id < to_->symbolCount(); ++id) {
    if (isIt(id)) return known->second = SymbolId(id);
  }
  return known->second;
}

RuleId Carrier::ruleFor(RuleId old) {
  const auto [known, isNew] = rules_.try_emplace(old);
  if (!isNew) return known->second;
  const SymbolId lhs = symbolFor(from_->rule(old).lhs);
  if (!lhs.valid()) return {};
  std::vector<SymbolId> rhs;
  for (const SymbolId symbol : from_->rhs(old)) rhs.push_back(symbolFor(symbol));
  for (const RuleId rule : to_->rulesOf(lhs)) {
    if (std::ranges::equal(to_->rhs(rule), rhs)) return known->second = rule;
  }
  return {};
}

std::optional<Example> Carrier::exampleFor(const Example& old) {
  Example example{.item = {ruleFor(old.item.rule), old.item.dot}};
  for (const SymbolId symbol : old.prefix) {
    example.prefix.push_back(symbolFor(symbol));
    if (!example.prefix.back().valid()) return std::nullopt;
  }
  // Nodes keep their ids, since they are added in the same order.
  for (const run::NodeId node : IndexRange<run::NodeId>(0, old.tree.size())) {
    if (old.tree.isDot(node)) {
      example.tree.addDot();
    } else if (old.tree.isLeaf(node)) {
      const SymbolId symbol = symbolFor(old.tree.symbol(node));
      if (!symbol.valid()) return std::nullopt;
      example.tree.addLeaf(symbol);
    } else {
      const RuleId rule = ruleFor(old.tree.rule(node));
      if (!rule.valid()) return std::nullopt;
      example.tree.addBranch(*to_, rule, old.tree.children(node));
    }
  }
  return example;
}

lr::StateId Carrier::stateOf(const Example& example) const {
  const lr::StateId origin = follow(*automaton_, lr::kStartState, example.prefix);
  const SymbolId root = example.tree.symbol(example.tree.root());
  const bool expected = root == to_->acceptSymbol() ? origin == lr::kStartState
                                                    : follow(*automaton_, origin, {&root, 1}).valid();
  return expected ? follow(*automaton_, origin, stackOf(example.tree)) : lr::StateId{};
}

std::optional<Explanation> Carrier::carry(const Explanation& explanation) {
  if (explanation.examples.empty() || explanation.cutOff) return std::nullopt;
  Explanation carried{
      .conflict = {.token = symbolFor(explanation.conflict.token), .shift = explanation.conflict.shift},
      .kind = explanation.kind == Kind::Ambiguous ? Kind::Ambiguous : Kind::Unknown,
      .open = true};
  for (const RuleId rule : explanation.conflict.rules) carried.conflict.rules.push_back(ruleFor(rule));
  std::ranges::sort(carried.conflict.rules);
  if (!carried.conflict.rules.back().valid() || !to_->isTerminal(carried.conflict.token)) return std::nullopt;
  for (const Example& old : explanation.examples) {
    std::optional<Example> example = exampleFor(old);
    if (!example) return std::nullopt;
    carried.examples.push_back(std::move(*example));
  }
  const Example& one = carried.examples.front();
  const Example& other = carried.examples.back();
  carried.conflict.state = stateOf(one);
  // Two equal rules both become the first of them, and then the trees are no longer two.
  if (!carried.conflict.state.valid() || stateOf(other) != carried.conflict.state || one.item == other.item) {
    return std::nullopt;
  }
  return carried;
}

}  // namespace gls::explain
