#include "analysis/ide/construction.hpp"

namespace gls::ide {

lr::Work Construction::update(std::shared_ptr<const Grammar> grammar, Algorithm algorithm) {
  automaton_ = nullptr;
  table_.reset();
  firstFollow_.reset();
  grammar_ = std::move(grammar);
  const bool sameAlgorithm = std::exchange(algorithm_, algorithm) == algorithm;
  const bool wasInStep = std::exchange(engineInStep_, false);
  if (!grammar_ || algorithm == Algorithm::Ll1) {
    startRevision();
    if (grammar_) table_.emplace(*grammar_, *firstFollow());
    return {};
  }
  try {
    const std::size_t before = engine_.revision();
    const lr::Work work = engine_.update(grammar_, {splitsStates(algorithm) ? Algorithm::Lalr : algorithm});
    engineInStep_ = true;
    if (!sameAlgorithm || !wasInStep || engine_.revision() != before) startRevision();
    if (exact_) exact_->rebind(grammar_);
    chooseAutomaton();
    return work;
  } catch (const lr::LimitExceeded& limit) {
    startRevision();
    refusal_ = limit.what();
    return {};
  }
}

void Construction::startRevision() {
  ++revision_;
  exact_.reset();
  refusal_.clear();
}

void Construction::chooseAutomaton() {
  automaton_ = exact_ ? &*exact_ : &engine_.automaton();
  if (!refusal_.empty()) automaton_ = nullptr;
}

const FirstFollow* Construction::firstFollow() const {
  if (grammar_ && !firstFollow_) firstFollow_.emplace(*grammar_);
  return firstFollow_ ? &*firstFollow_ : nullptr;
}

Job Construction::exactJob() {
  return [this, version = snapshot()](const Progress& progress) -> Delivery {
    std::optional<lr::ExactAutomaton> built;
    std::string refusal;
    try {
      built = version.workshop->buildExact(version.grammar, version.method, progress);
    } catch (const lr::LimitExceeded& limit) {
      refusal = limit.what();
    }
    return [this, built, refusal] {
      startRevision();
      exact_ = built;
      refusal_ = refusal;
      chooseAutomaton();
    };
  };
}

}  // namespace gls::ide
