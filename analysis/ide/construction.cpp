#include "analysis/ide/construction.hpp"

namespace gls::ide {

lr::Work Construction::update(std::shared_ptr<const Grammar> grammar, Algorithm algorithm) {
  automaton_ = nullptr;
  table_.reset();
  firstFollow_.reset();
  grammar_ = std::move(grammar);
  const bool sameAlgorithm = std::exchange(algorithm_, algorithm) == algorithm;
  const bool wasInStep = std::exchange(engineInStep_, false);
  const bool hasMarks = grammar_ && lr::MarkedAutomaton::serves(*grammar_, algorithm);
  if (!hasMarks) merged_.reset();
  if (!grammar_ || algorithm == Algorithm::Ll1) {
    startRevision();
    if (grammar_) table_.emplace(*grammar_, *firstFollow());
    return {};
  }
  try {
    const lr::Work work = hasMarks ? updateMarked(sameAlgorithm) : updateEngine(sameAlgorithm && wasInStep);
    chooseAutomaton();
    return work;
  } catch (const lr::LimitExceeded& limit) {
    startRevision();
    merged_.reset();
    refusal_ = limit.what();
    return {};
  }
}

lr::Work Construction::updateEngine(bool inStep) {
  const std::size_t before = engine_.revision();
  const lr::Work work = engine_.update(grammar_, {splitsStates(algorithm_) ? Algorithm::Lalr : algorithm_});
  engineInStep_ = true;
  if (!inStep || engine_.revision() != before) startRevision();
  if (exact_) exact_->rebind(grammar_);
  return work;
}

lr::Work Construction::updateMarked(bool sameAlgorithm) {
  merged_ = lr::MarkedAutomaton(grammar_, {Algorithm::Lalr}, {}, {&merged_});
  if (!sameAlgorithm || merged_->work() != lr::Work{}) startRevision();
  if (!splitsStates(algorithm_)) marked_ = merged_;
  if (marked_) marked_->rebind(grammar_);
  return merged_->work();
}

void Construction::startRevision() {
  ++revision_;
  exact_.reset();
  if (marked_) retired_ = std::exchange(marked_, std::nullopt);
  refusal_.clear();
}

void Construction::chooseAutomaton() {
  if (merged_) {
    automaton_ = marked_ ? &*marked_ : &*merged_;
  } else {
    automaton_ = exact_ ? &*exact_ : &engine_.automaton();
  }
  if (!refusal_.empty()) automaton_ = nullptr;
}

const FirstFollow* Construction::firstFollow() const {
  if (grammar_ && !firstFollow_) firstFollow_.emplace(*grammar_);
  return firstFollow_ ? &*firstFollow_ : nullptr;
}

Job Construction::exactJob() {
  return [this, version = snapshot(), merged = merged_,
          retired = retired_](const Progress& progress) -> Delivery {
    std::optional<lr::ExactAutomaton> exact;
    std::optional<lr::MarkedAutomaton> marked;
    std::string refusal;
    try {
      if (merged) {
        marked = lr::MarkedAutomaton(version.grammar, version.method, progress, {&retired, &merged});
      } else {
        exact = version.workshop->buildExact(version.grammar, version.method, progress);
      }
    } catch (const lr::LimitExceeded& limit) {
      refusal = limit.what();
    }
    return [this, exact, marked, refusal] {
      startRevision();
      exact_ = exact;
      marked_ = marked;
      retired_.reset();
      refusal_ = refusal;
      chooseAutomaton();
    };
  };
}

}  // namespace gls::ide
