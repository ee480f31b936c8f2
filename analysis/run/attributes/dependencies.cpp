#include "analysis/run/attributes/dependencies.hpp"

#include <algorithm>

namespace gls::run {
namespace {

std::size_t partsOf(const Attribution& attribution, const Tree& tree) {
  IndexVector<RuleId, std::size_t> parts(attribution.grammar().rules().size());
  for (const BindingId id : attribution.bindings())
    parts[attribution[id].rule] += attribution[id].sites.size() + 1;
  std::size_t sum = 0;
  for (const NodeId node : IndexRange<NodeId>(0, tree.size()))
    sum += attribution.signature(tree.symbol(node)).size() + (tree.isLeaf(node) ? 0 : parts[tree.rule(node)]);
  return sum;
}

}  // namespace

Dependencies::Dependencies(const Attribution& attribution, const Tree& tree, std::size_t mostParts)
    : first_(tree.size() + 1), tooLarge_(partsOf(attribution, tree) > mostParts) {
  if (tooLarge_) return;
  const IndexRange<NodeId> nodes(0, tree.size());
  for (const NodeId node : nodes) {
    for (const AttributeId attribute : attribution.signature(tree.symbol(node)))
      instances_.add({node, attribute});
    first_[node.next()] = static_cast<std::uint32_t>(instances_.size());
  }
  const auto instanceAt = [&](NodeId branch, Site site) {
    if (!site.valid()) return InstanceId{};
    const NodeId node =
        site.position == kLeftSide ? branch : tree.children(branch)[site.position.value() - 1];
    return InstanceId(first_[node] + attribution[site.attribute].place);
  };

  // The node in whose rule the instance's equation stands.
  IndexVector<InstanceId, NodeId> branches(instances_.size());
  for (const NodeId node : nodes) {
    if (tree.isLeaf(node)) continue;
    for (const BindingId id : attribution.bindingsOf(tree.rule(node))) {
      if (attribution[id].equation->condition) {
        instances_.add({node, {}, id});
        branches.add(node);
      } else if (attribution.counts(id)) {
        const InstanceId target = instanceAt(node, attribution[id].target());
        instances_[target].binding = id;
        branches[target] = node;
      }
    }
  }
  firstArgument_.add(0);
  for (const InstanceId id : instances()) {
    if (const BindingId binding = instances_[id].binding; binding.valid()) {
      for (const Site site : attribution[binding].arguments())
        arguments_.push_back(instanceAt(branches[id], site));
    }
    firstArgument_.add(static_cast<std::uint32_t>(arguments_.size()));
  }
}

Dependencies::Schedule Dependencies::schedule() const {
  enum class State : std::uint8_t { New, Open, Done };
  struct Visit {
    InstanceId id;
    std::span<const InstanceId> rest;
  };
  Schedule result;
  result.order.reserve(instances_.size());
  IndexVector<InstanceId, State> states(instances_.size());
  std::vector<Visit> path;
  const auto enter = [&](InstanceId id) {
    if (states[id] == State::New) {
      states[id] = State::Open;
      path.push_back({id, argumentsOf(id)});
    } else if (states[id] == State::Open && result.circle.empty()) {
      for (auto each = std::ranges::find(path, id, &Visit::id); each != path.end(); ++each)
        result.circle.push_back(each->id);
    }
  };
  for (const InstanceId root : instances()) {
    for (enter(root); !path.empty();) {
      const auto [id, rest] = path.back();
      if (rest.empty()) {
        states[id] = State::Done;
        result.order.push_back(id);
        path.pop_back();
      } else {
        path.back().rest = rest.subspan(1);
        if (rest.front().valid()) enter(rest.front());
      }
    }
  }
  return result;
}

}  // namespace gls::run
