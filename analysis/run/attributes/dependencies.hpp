#pragma once

#include "analysis/run/attributes/attribution.hpp"
#include "analysis/run/tree.hpp"

namespace gls::run {

using InstanceId = Index<struct InstanceTag>;

/// An attribute of one node of a tree, or a condition there.
struct Instance {
  NodeId node;
  /// None for a condition.
  AttributeId attribute{};
  /// None if the sentence gives it, or its equation is missing.
  BindingId binding{};
};

/// Which attributes of a tree need which.
class Dependencies {
 public:
  /// Of instances and their arguments together.
  static constexpr std::size_t kMostParts = 20'000'000;

  /// Past `mostParts`, it stays empty.
  Dependencies(const Attribution& attribution, const Tree& tree, std::size_t mostParts = kMostParts);

  bool tooLarge() const { return tooLarge_; }
  IndexRange<InstanceId> instances() const { return instances_.ids(); }
  const Instance& operator[](InstanceId id) const { return instances_[id]; }
  /// In the order of its symbol's signature.
  IndexRange<InstanceId> attributesOf(NodeId node) const { return {first_[node], first_[node.next()]}; }
  /// Those of children come before those of their parent.
  IndexRange<InstanceId> conditions() const { return {first_.back(), instances_.size()}; }
  /// For each of its binding's `arguments()`; none where that is not valid.
  std::span<const InstanceId> argumentsOf(InstanceId id) const {
    return {arguments_.data() + firstArgument_[id], arguments_.data() + firstArgument_[id.next()]};
  }

  struct Schedule {
    /// All instances, each after its arguments but for one that closes a circle.
    std::vector<InstanceId> order;
    /// The first that was found: each needs the next, and the last needs the first.
    std::vector<InstanceId> circle;
  };
  Schedule schedule() const;

 private:
  IndexVector<InstanceId, Instance> instances_;
  IndexVector<NodeId, std::uint32_t> first_;
  IndexVector<InstanceId, std::uint32_t> firstArgument_;
  std::vector<InstanceId> arguments_;
  bool tooLarge_ = false;
};

}  // namespace gls::run
