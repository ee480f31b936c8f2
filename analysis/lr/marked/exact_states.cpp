#include <fmt/format.h>

#include <set>

#include "analysis/lr/limits.hpp"
#include "analysis/lr/marked/inheritance.hpp"
#include "analysis/lr/marked/states.hpp"

namespace gls::lr::marked {
namespace {

/// A closure with what its seeds inherit. Far fewer than there are states, each of which has one.
using FrameId = Index<struct FrameTag>;

/// Their numbers are where their parts start in `aheads` and `targets`.
struct ExactTables {
  struct State {
    CoreId core;
    std::uint32_t kernel = 0;
    FrameId frame{};
    std::uint32_t steps = 0;
  };
  struct Frame {
    ClosureId closure;
    std::uint32_t seeds = 0;
    std::uint32_t places = 0;
    std::uint32_t steps = 0;
  };

  AheadId aheadAt(const Cores& cores, StateId id, Place place) const {
    const State& state = states[id];
    const std::size_t kernelStart = cores.closureOf(state.core).nonterminals.size();
    return aheads[place.value() < kernelStart ? frames[state.frame].places + place.value()
                                              : state.kernel + place.value() - kernelStart];
  }

  IndexVector<StateId, State> states;
  IndexVector<FrameId, Frame> frames;
  std::vector<AheadId> aheads;
  std::vector<StateId> targets;
  Aheads interned;
  std::vector<SkipMismatch> mismatches;
};

class ExactStateBuilder {
 public:
  ExactStateBuilder(const Grammar& grammar, const Cores& cores, ExactTables& tables)
      : grammar_(grammar), cores_(cores), tables_(tables), inheritance_(grammar, cores) {}

  void run(const Progress& progress) {
    Ahead start{grammar_.noTokens()};
    start.tokens.insert(kEndMarker);
    for (const Item item : cores_.cores.front().kernel) {
      start.skip = grammar_.marks()->rules[item.rule].skip;
      key_.push_back(tables_.interned.intern(start));
    }
    internState(CoreId(0));
    for (StateId state(0); state.value() < tables_.states.size(); state = state.next()) {
      if (state.value() % 256 == 0)
        progress.report({"building LR(1) states", state.value(), tables_.states.size()});
      expand(state);
    }
  }

 private:
  AheadId aheadAt(StateId state, Place place) const { return tables_.aheadAt(cores_, state, place); }
  bool hasKey(std::uint32_t first) const {
    return std::equal(key_.begin(), key_.end(), tables_.aheads.begin() + first);
  }
  std::uint32_t storeKey() {
    if (tables_.aheads.size() + tables_.targets.size() > kTransitionLimit) {
      throw LimitExceeded(
          fmt::format("the automaton has more than {} transitions, which is the limit", kTransitionLimit));
    }
    tables_.aheads.insert(tables_.aheads.end(), key_.begin(), key_.end());
    return tables_.aheads.size() - key_.size();
  }
  std::uint32_t addTargets(std::size_t count) {
    tables_.targets.resize(tables_.targets.size() + count);
    return tables_.targets.size() - count;
  }

  StateId internState(CoreId core) {
    const Hash hash = hashOf(key_, core.value());
    StateId state = stateIndex_.find(hash, [&](StateId known) {
      return tables_.states[known].core == core && hasKey(tables_.states[known].kernel);
    });
    if (state.valid()) return state;
    requireRoomForStates(tables_.states.size());
    state = tables_.states.add({core, storeKey()});
    stateIndex_.insert(hash, state);
    return state;
  }

  void expand(StateId state) {
    const CoreId core = tables_.states[state].core;
    if (grammar_.marks()->skipSets.size() > 1) compareKernelSkips(state);
    const FrameId frame = tables_.states[state].frame = frameOf(state);
    const std::uint32_t own = tables_.states[state].steps = addTargets(cores_.cores[core].steps.size());
    const std::uint32_t shared = tables_.frames[frame].steps;
    cores_.forEachStep(core, [&](const Step& step, std::size_t number, bool isOwn) {
      StateId& target = tables_.targets[(isOwn ? own : shared) + number];
      if (target.valid()) return;
      key_.clear();
      for (const Place source : cores_.sourcesOf(step)) key_.push_back(aheadAt(state, source));
      target = internState(step.target);
    });
  }

  FrameId frameOf(StateId state) {
    const Core& core = cores_.cores[tables_.states[state].core];
    const Closure& closure = cores_.closures[core.closure];
    if (seeds_.size() < closure.seedCount) seeds_.resize(closure.seedCount);
    const std::span<Ahead> seeds = std::span(seeds_).first(closure.seedCount);
    std::ranges::fill(seeds, nothing_);
    for (const auto [item, caller, callee] : core.calls) {
      if (!inheritance_.handOn(item, tables_.interned[aheadAt(state, caller)], seeds[callee.value()])) {
        addMismatch({state, item, item});
      }
    }
    key_.clear();
    for (const Ahead& seed : seeds) key_.push_back(tables_.interned.intern(seed));
    const Hash hash = hashOf(key_, core.closure.value());
    FrameId frame = frameIndex_.find(hash, [&](FrameId known) {
      return tables_.frames[known].closure == core.closure && hasKey(tables_.frames[known].seeds);
    });
    if (frame.valid()) return frame;

    const std::uint32_t firstSeed = storeKey();
    key_.clear();
    for (const Ahead& ahead : inheritance_.spread(closure, seeds))
      key_.push_back(tables_.interned.intern(ahead));
    for (const Item item : inheritance_.mismatches()) addMismatch({state, item, item});
    frame = tables_.frames.add({core.closure, firstSeed, storeKey(), addTargets(closure.steps.size())});
    frameIndex_.insert(hash, frame);
    return frame;
  }

  void compareKernelSkips(StateId state) {
    const std::vector<Item>& kernel = cores_.cores[tables_.states[state].core].kernel;
    if (kernel.size() < 2 || state == kStartState) return;
    const auto skipAt = [&](std::size_t at) {
      return grammar_.next(kernel[at]).valid()
                 ? grammar_.marks()->rules[kernel[at].rule].skip
                 : tables_.interned[tables_.aheads[tables_.states[state].kernel + at]].skip;
    };
    for (std::size_t at = 1; at < kernel.size(); ++at) {
      if (skipAt(at) != skipAt(0)) return addMismatch({state, kernel.front(), kernel[at]});
    }
  }

  void addMismatch(const SkipMismatch& mismatch) {
    if (mismatched_.insert(mismatch.other).second) tables_.mismatches.push_back(mismatch);
  }

  const Grammar& grammar_;
  const Cores& cores_;
  ExactTables& tables_;
  Inheritance inheritance_;
  HashIndex<StateId> stateIndex_{4096};
  HashIndex<FrameId> frameIndex_;
  std::set<Item> mismatched_;
  const Ahead nothing_{grammar_.noTokens()};
  // Scratch.
  std::vector<AheadId> key_;
  std::vector<Ahead> seeds_;
};

class ExactStates final : public States {
 public:
  ExactStates(const Grammar& grammar, std::shared_ptr<const Cores> shared, const Progress& progress)
      : States(std::move(shared)) {
    ExactStateBuilder(grammar, *cores, tables_).run(progress);
  }

  bool isExact() const override { return true; }
  std::size_t size() const override { return tables_.states.size(); }
  CoreId coreOf(StateId state) const override { return tables_.states[state].core; }
  StateId target(StateId id, const Step& /*step*/, std::size_t number, bool isOwn) const override {
    const ExactTables::State& state = tables_.states[id];
    return tables_.targets[(isOwn ? state.steps : tables_.frames[state.frame].steps) + number];
  }
  void assignAhead(Ahead& ahead, StateId state, Place place) const override {
    ahead = tables_.interned[tables_.aheadAt(*cores, state, place)];
  }
  std::span<const SkipMismatch> skipMismatches() const override { return tables_.mismatches; }

 private:
  ExactTables tables_;
};

}  // namespace

std::shared_ptr<const States> exactStates(const Grammar& grammar, std::shared_ptr<const Cores> cores,
                                          const Progress& progress) {
  return std::make_shared<const ExactStates>(grammar, std::move(cores), progress);
}

}  // namespace gls::lr::marked
