#include "analysis/lr/engine.hpp"

#include "analysis/lr/incremental/numbered_view.hpp"

namespace gls::lr {

/// Each stage takes the deltas of those before it, and hands on its own.
class Engine::Stages {
 public:
  explicit Stages(const Grammar& first) : grammar_(first) {}

  bool admits(const Grammar& grammar) const { return grammar_.admits(grammar); }
  const Automaton& automaton() const { return view_; }

  /// None if the automaton stays as it is.
  std::optional<Work> update(std::shared_ptr<const Grammar> grammar, Method method) {
    const incremental::GrammarDelta grammarDelta = grammar_.update(std::move(grammar));
    const bool sameMethod = std::exchange(method_, method) == method;
    if (sameMethod && !grammarDelta.renumbered && !grammarDelta.precedenceChanged &&
        grammarDelta.nullabilityChanged.empty()) {
      return std::nullopt;
    }
    const std::size_t solvedBefore = lookaheads_.solvedCount();
    const incremental::GraphDelta graphDelta = graph_.update(grammarDelta);
    const auto affected = lookaheads_.update(method.algorithm, grammarDelta, graphDelta);
    const std::size_t resolved = table_.update(method.usesPrecedence, grammarDelta, graphDelta, affected);
    view_.update(method.algorithm);
    return Work{graphDelta.statesExpanded, graphDelta.closuresBuilt, lookaheads_.solvedCount() - solvedBefore,
                resolved};
  }

 private:
  Method method_;
  incremental::StableGrammar grammar_;
  incremental::Lr0Graph graph_{grammar_};
  incremental::Lookaheads lookaheads_{grammar_, graph_};
  incremental::ActionTable table_{grammar_, graph_, lookaheads_};
  incremental::NumberedView view_{grammar_, graph_, lookaheads_, table_};
};

Engine::Engine() = default;
Engine::~Engine() = default;

Work Engine::update(std::shared_ptr<const Grammar> grammar, Method method) {
  if (!stages_ || !stages_->admits(*grammar)) stages_ = std::make_unique<Stages>(*grammar);
  // An update that is broken off leaves the stages at odds, so they are dropped with it.
  std::unique_ptr<Stages> stages = std::move(stages_);
  const std::optional<Work> work = stages->update(std::move(grammar), method);
  stages_ = std::move(stages);
  if (work) ++revision_;
  return work.value_or(Work{});
}

const Automaton& Engine::automaton() const { return stages_->automaton(); }

}  // namespace gls::lr
