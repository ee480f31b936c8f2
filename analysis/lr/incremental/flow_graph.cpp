#include "analysis/lr/incremental/flow_graph.hpp"

#include "analysis/lr/limits.hpp"

namespace gls::lr::incremental {

NodeSlot FlowGraph::add() {
  const NodeSlot node = nodes_.add({});
  if (node.value() == marks_.size()) {
    requireRoomForLookaheads(sets_.size() * sizeof(bits::Word));
    marks_.emplace_back();
    sets_.resize(sets_.size() + width_);
  }
  marks_[node].status = Status::Unwired;
  return node;
}

void FlowGraph::remove(std::span<const NodeSlot> nodes) {
  for (const NodeSlot node : nodes) {
    rewire(node);
    marks_[node].status = Status::Removed;
  }
  std::vector<NodeSlot> bereft;
  for (const NodeSlot node : nodes) {
    for (const Reader reader : nodes_[node].readers) {
      if (current(reader)) bereft.push_back(reader.node);
    }
    nodes_.remove(node);
  }
  std::ranges::sort(bereft);
  bereft.erase(std::ranges::unique(bereft).begin(), bereft.end());
  for (const NodeSlot node : bereft) {
    std::erase_if(nodes_[node].inputs,
                  [this](std::uint32_t input) { return marks_[NodeSlot(input)].status == Status::Removed; });
  }
}

void FlowGraph::rewire(NodeSlot node) {
  if (!wired(node)) return;
  forget(node);
  nodes_[node].inputs.clear();
  marks_[node] = {marks_[node].generation + 1, Status::Unwired};
}

void FlowGraph::addInput(NodeSlot node, NodeSlot input) {
  forget(node);
  link(node, input);
}

void FlowGraph::link(NodeSlot node, NodeSlot input) {
  nodes_[node].inputs.push_back(input.value());
  std::vector<Reader>& readers = nodes_[input].readers;
  if (readers.size() == readers.capacity()) {
    // Outdated entries go before the list may grow, so that it stays in proportion to the current ones.
    std::erase_if(readers, [this](Reader reader) { return !current(reader); });
    readers.reserve(2 * readers.size() + 3);
  }
  readers.push_back({node, marks_[node].generation});
}

// The inputs of a solved node are solved, so there is nothing to forget behind one that is not.
void FlowGraph::forget(NodeSlot node) {
  if (marks_[node].status != Status::Solved) return;
  marks_[node].status = Status::Forgotten;
  forgotten_.push_back(node);
  for (std::size_t at = forgotten_.size() - 1; at < forgotten_.size(); ++at) {
    for (const Reader reader : nodes_[forgotten_[at]].readers) {
      Mark& mark = marks_[reader.node];
      if (mark.status != Status::Solved || mark.generation != reader.generation) continue;
      mark.status = Status::Forgotten;
      forgotten_.push_back(reader.node);
    }
  }
}

bits::ConstRow FlowGraph::solve(NodeSlot node) {
  search_.from(
      node.value(), [this](std::uint32_t each) { return inputsOf(NodeSlot(each)); },
      [this](std::uint32_t each) { return marks_[NodeSlot(each)].status == Status::Solved; },
      [this](std::span<const std::uint32_t> component) { solveComponent(component); });
  return row(node.value());
}

std::span<const std::uint32_t> FlowGraph::inputsOf(NodeSlot node) {
  if (!wired(node)) {
    listed_.clear();
    equations_.listInputs(node, listed_);
    nodes_[node].inputs.reserve(listed_.size());
    for (const NodeSlot input : listed_) link(node, input);
    marks_[node].status = Status::Forgotten;
  }
  return nodes_[node].inputs;
}

/// The nodes of a cycle all have the same set.
void FlowGraph::solveComponent(std::span<const std::uint32_t> component) {
  for (const std::uint32_t member : component) std::ranges::fill(row(member), 0);
  const bits::Row sum = row(component.front());
  for (const std::uint32_t member : component) {
    equations_.addOwnPart(NodeSlot(member), sum);
    bits::uniteRows(sum, sets_.data(), nodes_[NodeSlot(member)].inputs);
    marks_[NodeSlot(member)].status = Status::Solved;
  }
  for (const std::uint32_t member : component.subspan(1)) std::ranges::copy(sum, row(member).begin());
  solvedCount_ += component.size();
}

}  // namespace gls::lr::incremental
