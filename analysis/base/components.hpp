#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace gls {

/// Tarjan's search for strongly connected components, without recursion. It keeps its buffers between
/// searches.
class ComponentSearch {
 public:
  using Vertex = std::uint32_t;

  /// Calls `emit(span<const Vertex>)` for each component that `root` reaches, after all those that the
  /// component reaches. `successors(vertex)` is called once per vertex; it may add vertices, and its span
  /// must outlast the search. `done(vertex)` is true of what needs no visit, which includes all that was
  /// emitted.
  template <class Successors, class Done, class Emit>
  void from(Vertex root, Successors successors, Done done, Emit emit) {
    const auto enter = [&](Vertex vertex) {
      if (vertex >= depth_.size()) depth_.resize(2 * std::size_t{vertex} + 1);
      open_.push_back(vertex);
      depth_[vertex] = static_cast<std::uint32_t>(open_.size());
      path_.push_back({successors(vertex), depth_[vertex], depth_[vertex]});
    };
    if (!done(root)) enter(root);
    while (!path_.empty()) {
      Frame& frame = path_.back();
      auto next = frame.rest.begin();
      for (; next != frame.rest.end(); ++next) {
        if (done(*next)) continue;
        if (*next >= depth_.size() || depth_[*next] == 0) break;
        frame.low = std::min(frame.low, depth_[*next]);
      }
      if (next != frame.rest.end()) {
        frame.rest = {next + 1, frame.rest.end()};
        enter(*next);
        continue;
      }
      const Frame left = frame;
      path_.pop_back();
      if (left.low < left.depth) {
        path_.back().low = std::min(path_.back().low, left.low);
        continue;
      }
      const auto component = std::span<const Vertex>(open_).subspan(left.depth - 1);
      emit(component);
      for (const Vertex member : component) depth_[member] = 0;
      open_.resize(left.depth - 1);
    }
  }

 private:
  struct Frame {
    std::span<const Vertex> rest;
    std::uint32_t depth;
    std::uint32_t low;
  };

  std::vector<Frame> path_;
  /// Visited, and in no component yet.
  std::vector<Vertex> open_;
  /// One more than the place in `open_`; 0 if not there.
  std::vector<std::uint32_t> depth_;
};

/// A fixed directed graph in flat arrays.
class Digraph {
 public:
  using Vertex = ComponentSearch::Vertex;
  struct Edge {
    Vertex from;
    Vertex to;
  };

  Digraph(std::size_t vertexCount, std::span<const Edge> edges)
      : begin_(vertexCount + 1), targets_(edges.size()) {
    for (const Edge edge : edges) ++begin_[edge.from];
    for (std::size_t vertex = 0; vertex < vertexCount; ++vertex) begin_[vertex + 1] += begin_[vertex];
    for (std::size_t at = edges.size(); at-- > 0;) targets_[--begin_[edges[at].from]] = edges[at].to;
  }

  std::size_t vertexCount() const { return begin_.size() - 1; }
  /// In the order of the edges.
  std::span<const Vertex> successors(Vertex vertex) const {
    return {targets_.data() + begin_[vertex], targets_.data() + begin_[vertex + 1]};
  }

  /// Calls `emit(span<const Vertex>)` for every strongly connected component, after all those that it
  /// reaches.
  template <class Emit>
  void forEachComponent(Emit emit) const {
    ComponentSearch search;
    std::vector<bool> emitted(vertexCount());
    for (Vertex root = 0; root < vertexCount(); ++root) {
      search.from(
          root, [this](Vertex vertex) { return successors(vertex); },
          [&](Vertex vertex) -> bool { return emitted[vertex]; },
          [&](std::span<const Vertex> component) {
            for (const Vertex member : component) emitted[member] = true;
            emit(component);
          });
    }
  }

  /// Adds to each vertex's set those of all the vertices that it reaches.
  template <class Set>
  void uniteAlongEdges(std::vector<Set>& sets) const {
    forEachComponent([&](std::span<const Vertex> component) {
      Set& sum = sets[component.front()];
      for (const Vertex member : component) {
        for (const Vertex successor : successors(member)) sum.unite(sets[successor]);
      }
      for (const Vertex member : component.subspan(1)) sets[member] = sum;
    });
  }

 private:
  std::vector<std::uint32_t> begin_;
  std::vector<Vertex> targets_;
};

}  // namespace gls
