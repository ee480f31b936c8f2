#include "analysis/ide/diagnostics/history.hpp"

#include <algorithm>
#include <set>

#include "analysis/ide/document.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {

Baseline baselineOf(const Document& document) {
  if (document.automaton() == nullptr) return {};
  return {document.construction().snapshot().grammar, document.automaton()->verdict().clashes};
}

bool ConflictHistory::update(const Document& document, const Expectations& expectations) {
  const Options& options = document.options();
  const std::shared_ptr<const Grammar> grammar = document.construction().snapshot().grammar;
  const bool complete = document.summary().complete;
  if (grammar == seen_ && complete == seenComplete_ && algorithm_ == document.summary().algorithm)
    return false;
  seen_ = grammar;
  seenComplete_ = complete;
  // Another algorithm has other conflicts, and no rule is to blame for them.
  if (std::exchange(algorithm_, document.summary().algorithm) != algorithm_) baseline_.reset();

  const std::vector<lr::Clash> before = std::exchange(new_, {});
  if (options.since) {
    new_ = newClashes(*options.since, *document.automaton());
    calm_ = options.since->grammar;
  } else if (options.marksNewConflicts) {
    if (complete && (!baseline_ || expectations.areMet())) {
      baseline_ = baselineOf(document);
    } else if (baseline_) {
      new_ = newClashes(*baseline_, *document.automaton());
    }
    if (new_.empty()) calm_ = grammar;
  }
  edited_ = !new_.empty() && calm_ ? newRules(*calm_, *grammar) : std::vector<RuleId>();
  return new_ != before;
}

const lr::Clash* ConflictHistory::newPartOf(const lr::Clash& clash) const {
  for (const lr::Clash& each : std::ranges::equal_range(new_, clash.state, {}, &lr::Clash::state)) {
    if (each.rule == clash.rule && each.rival == clash.rival) return &each;
  }
  return nullptr;
}

std::size_t ConflictHistory::countNew(const lr::Clash& clash) const {
  const lr::Clash* part = newPartOf(clash);
  return part != nullptr ? part->tokens.size() : 0;
}

std::size_t ConflictHistory::countNew(const lr::ConflictGroup& group) const {
  std::size_t count = 0;
  for (const lr::StateId state : group.states) {
    for (const lr::Clash& part : std::ranges::equal_range(new_, state, {}, &lr::Clash::state)) {
      // With marks, a group stands for all the rules of its alternatives.
      const bool sameSides = seen_->marks() != nullptr ||
                             (part.rule == group.rule && (group.shift || part.rival == group.other.rule));
      if (part.rival.valid() == group.shift || !sameSides) continue;
      TokenSet tokens = part.tokens;
      tokens.intersect(group.tokens);
      count += tokens.size();
    }
  }
  return count;
}

void ConflictHistory::reportEditedRules(const Grammar& grammar, std::vector<Diagnostic>& diagnostics) const {
  // After more edits than this, no single one is to blame.
  constexpr std::size_t kMostEdited = 5;
  constexpr std::size_t kMostRelated = 3;
  if (edited_.empty()) return;
  std::set<Span> places;
  for (const RuleId rule : edited_) {
    if (grammar.symbol(grammar.rule(rule).lhs).origin == Origin::Written)
      places.insert(grammar.rule(rule).span);
  }
  Diagnostic pointer{.severity = Severity::Hint, .code = code::kNewConflict, .label = "this was edited"};
  for (const Diagnostic& each : diagnostics) {
    if (!isMarkedNew(each)) continue;
    // Where a conflict sits on an edited rule, that rule has its squiggle.
    std::erase_if(places,
                  [&](Span place) { return place.begin <= each.span.end && each.span.begin <= place.end; });
    pointer.severity = std::min(pointer.severity, each.severity);
    if (pointer.related.size() < kMostRelated) pointer.related.push_back({each.span, each.message});
  }
  if (pointer.related.empty() || places.size() > kMostEdited) return;
  std::size_t count = 0;
  for (const lr::Clash& clash : new_) count += clash.tokens.size();
  pointer.message = counted(count, "new conflict") + " came with the edit of this rule";
  for (const Span place : places) {
    pointer.span = place;
    diagnostics.push_back(pointer);
  }
}

}  // namespace gls::ide
