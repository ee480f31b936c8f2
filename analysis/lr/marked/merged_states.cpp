#include <map>

#include "analysis/base/components.hpp"
#include "analysis/lr/limits.hpp"
#include "analysis/lr/marked/states.hpp"

namespace gls::lr::marked {
namespace {

/// Lookaheads flow over a graph whose nodes are each core's kernel items and seeds. The cores that take the
/// same steps of one closure pass theirs on together, through one more node for each seed.
class MergedStates final : public States {
  using Node = Digraph::Vertex;

 public:
  MergedStates(const Grammar& grammar, std::shared_ptr<const Cores> shared, const Progress& progress)
      : States(std::move(shared)) {
    for (const CoreId id : cores->cores.ids()) {
      firstNodes_.push_back(
          addNodes(grammar, cores->cores[id].kernel.size() + cores->closureOf(id).seedCount));
    }
    for (std::size_t at = 0; at < cores->cores.front().kernel.size(); ++at)
      aheads_[at].tokens.insert(kEndMarker);
    Flow flow;
    for (const CoreId id : cores->cores.ids()) {
      progress.poll();
      linkKernel(grammar, id, flow);
      linkClosure(grammar, id, flow);
    }
    Digraph(aheads_.size(), flow.includes).uniteAlongEdges(aheads_);
  }

  bool isExact() const override { return false; }
  std::size_t size() const override { return cores->cores.size(); }
  CoreId coreOf(StateId state) const override { return CoreId(state.value()); }
  StateId target(StateId /*state*/, const Step& step, std::size_t /*number*/, bool /*isOwn*/) const override {
    return StateId(step.target.value());
  }

  void assignAhead(Ahead& ahead, StateId state, Place place) const override {
    const CoreId id = coreOf(state);
    const Closure& closure = cores->closureOf(id);
    if (place.value() >= closure.nonterminals.size()) {
      ahead = aheads_[kernelNode(id, place)];
      return;
    }
    ahead = closure.inflows[place].always;
    closure.inflows[place].sources.forEach(
        [&](Place seed) { ahead.unite(aheads_[firstSeed(id) + seed.value()]); });
  }

 private:
  struct Flow {
    std::vector<Digraph::Edge> includes;
    /// By the closure and the symbols on which the kernel overrides it.
    std::map<std::pair<ClosureId, std::vector<SymbolId>>, Node> groups;
  };

  Node addNodes(const Grammar& grammar, std::size_t count) {
    const Ahead nothing{grammar.noTokens()};
    requireRoomForLookaheads((aheads_.size() + count) * (sizeof(Ahead) + nothing.tokens.row().size_bytes()));
    aheads_.resize(aheads_.size() + count, nothing);
    return aheads_.size() - count;
  }
  Node kernelNode(CoreId id, Place place) const {
    return firstNodes_[id] + place.value() - cores->closureOf(id).nonterminals.size();
  }
  Node firstSeed(CoreId id) const { return firstNodes_[id] + cores->cores[id].kernel.size(); }

  void linkKernel(const Grammar& grammar, CoreId id, Flow& flow) {
    for (const auto [item, caller, callee] : cores->cores[id].calls) {
      const Node seed = firstSeed(id) + callee.value();
      const Cores::Rest& rest = cores->restOf(grammar, item);
      aheads_[seed].tokens.unite(rest.first);
      aheads_[seed].ambiguities |= gapAt(grammar, {item.rule, item.dot + 1}).ambiguities;
      if (rest.nullable) flow.includes.push_back({seed, kernelNode(id, caller)});
    }
    for (const Step& step : cores->cores[id].steps) linkStep(id, step, firstSeed(id), flow);
  }

  void linkClosure(const Grammar& grammar, CoreId id, Flow& flow) {
    const Closure& closure = cores->closureOf(id);
    if (closure.steps.empty()) return;
    std::vector<SymbolId> overridden;
    for (const Step& step : cores->cores[id].steps) {
      if (std::ranges::binary_search(closure.steps, step.symbol, {}, &Step::symbol))
        overridden.push_back(step.symbol);
    }
    const auto [group, isNew] = flow.groups.try_emplace({cores->cores[id].closure, std::move(overridden)});
    if (isNew) {
      group->second = addNodes(grammar, closure.seedCount);
      cores->forEachStep(id,
                         [&, seeds = group->second](const Step& step, std::size_t /*number*/, bool isOwn) {
                           if (!isOwn) linkStep(id, step, seeds, flow);
                         });
    }
    for (Node seed = 0; seed < closure.seedCount; ++seed)
      flow.includes.push_back({group->second + seed, firstSeed(id) + seed});
  }

  void linkStep(CoreId id, const Step& step, Node seeds, Flow& flow) {
    const Closure& closure = cores->closureOf(id);
    Node node = firstNodes_[step.target];
    for (const Place source : cores->sourcesOf(step)) {
      if (source.value() >= closure.nonterminals.size()) {
        flow.includes.push_back({node, kernelNode(id, source)});
      } else {
        aheads_[node].unite(closure.inflows[source].always);
        closure.inflows[source].sources.forEach(
            [&](Place seed) { flow.includes.push_back({node, seeds + seed.value()}); });
      }
      ++node;
    }
    requireRoomForLookaheads(flow.includes.size() * 2 * sizeof(Digraph::Edge));
  }

  IndexVector<CoreId, Node> firstNodes_;
  std::vector<Ahead> aheads_;
};

}  // namespace

std::shared_ptr<const States> mergedStates(const Grammar& grammar, std::shared_ptr<const Cores> cores,
                                           const Progress& progress) {
  return std::make_shared<const MergedStates>(grammar, std::move(cores), progress);
}

}  // namespace gls::lr::marked
