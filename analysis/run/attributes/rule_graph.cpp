#include "analysis/run/attributes/rule_graph.hpp"

#include "analysis/base/bits.hpp"

namespace gls::run {

RuleGraph::RuleGraph(const Attribution& attribution, RuleId rule) : attribution_(&attribution), rule_(rule) {
  for (const AttributeId id : attribution.signature(attribution.symbolAt(rule, kLeftSide)))
    inherited_ += attribution[id].direction == Direction::Inherited ? 1 : 0;
  for (const BindingId id : attribution.bindingsOf(rule)) {
    if (!attribution.counts(id)) continue;
    const Digraph::Vertex target = attribution.vertexOf(rule, attribution[id].target());
    for (const Site site : attribution[id].arguments()) {
      if (site.valid()) edges_.push_back({target, attribution.vertexOf(rule, site)});
    }
  }
}

RuleGraph::Summary RuleGraph::summarise(std::span<const Needs* const> below) const {
  // What it costs to set up a graph, however small.
  constexpr std::size_t kOverhead = 100;
  std::vector<Digraph::Edge> edges = edges_;
  for (std::size_t at = 0; at < below.size(); ++at) {
    const std::uint32_t first = attribution_->firstVertex(rule_, Position(at + 1));
    for (const auto& [from, to] : *below[at]) edges.push_back({first + from, first + to});
  }
  const Digraph graph(attribution_->vertexCount(rule_), edges);
  const std::size_t width = bits::wordsFor(inherited_);
  Summary summary{.work = kOverhead + below.size() + ((graph.vertexCount() + edges.size()) * (width + 1))};

  std::vector<bits::Word> reached(graph.vertexCount() * width);
  const auto rowOf = [&](std::size_t vertex) { return bits::Row(reached).subspan(vertex * width, width); };
  graph.forEachComponent([&](std::span<const Digraph::Vertex> component) {
    const Digraph::Vertex vertex = component.front();
    summary.circular = summary.circular || component.size() > 1;
    if (vertex < inherited_) bits::set(rowOf(vertex), vertex);
    for (const Digraph::Vertex successor : graph.successors(vertex)) {
      summary.circular = summary.circular || successor == vertex;
      bits::unite(rowOf(vertex), rowOf(successor));
    }
  });
  if (summary.circular) return summary;
  for (std::uint32_t place = inherited_; place < attribution_->firstVertex(rule_, Position(1)); ++place)
    bits::forEach(rowOf(place), [&](std::size_t needed) { summary.needs.emplace_back(place, needed); });
  summary.work += summary.needs.size();
  return summary;
}

}  // namespace gls::run
