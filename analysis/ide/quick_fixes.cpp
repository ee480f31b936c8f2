#include "analysis/ide/quick_fixes.hpp"

#include <algorithm>

#include "analysis/ide/fixes/faults.hpp"
#include "analysis/ide/fixes/mender.hpp"
#include "analysis/ide/rewriting.hpp"

namespace gls::ide {
namespace {

bool isSmall(const Document& document) {
  constexpr std::size_t kMostStates = 400;
  constexpr std::size_t kMostConflicts = 500;
  const Summary& summary = document.summary();
  return summary.stateCount <= kMostStates && summary.shiftReduce + summary.reduceReduce <= kMostConflicts;
}

std::vector<Fix> asOffered(std::vector<TriedFix> tried) {
  std::vector<Fix> fixes;
  fixes.reserve(tried.size());
  for (TriedFix& each : tried) fixes.push_back(std::move(each.fix));
  return fixes;
}

}  // namespace

std::optional<Diagnostic> QuickFixes::nextFault(const Document& document) const {
  constexpr std::size_t kMostUnasked = 10;
  std::vector<Diagnostic> faults(asked_.rbegin(), asked_.rend());
  if (known_.size() < kMostUnasked) std::ranges::move(faultsOfParser(document), std::back_inserter(faults));
  const auto next = std::ranges::find_if(
      faults, [&](const Diagnostic& each) { return !known_.contains({each.span, each.message}); });
  return next == faults.end() ? std::nullopt : std::optional(*next);
}

std::optional<Job> QuickFixes::nextJob(const Document& document) {
  const std::optional<rewrite::Subject> subject = subjectOf(document);
  if (!subject || isSmall(document)) return std::nullopt;
  const std::optional<Diagnostic> next = nextFault(document);
  if (!next) return std::nullopt;
  if (!forJobs_) forJobs_ = std::make_shared<Bench>();
  return [this, fault = *next, version = document.construction().snapshot(),
          text = std::string(subject->text), dialect = &subject->dialect, options = subject->options,
          bench = forJobs_](const Progress& progress) -> Delivery {
    const lr::Automaton& automaton = version.automaton(progress);
    const std::unique_ptr<Reader> reader = dialect->makeReader();
    reader->read(text, std::nullopt, options);
    Mender mender({text, reader->tree(), *version.grammar, *dialect, options}, *reader, &automaton, *bench,
                  progress);
    return [this, key = Key(fault.span, fault.message), fixes = asOffered(mender.fixesOf(fault))] {
      known_[key] = fixes;
    };
  };
}

std::optional<std::vector<Fix>> QuickFixes::of(const Document& document, const Diagnostic& diagnostic,
                                               Offset cursor) {
  if (document.grammar() == nullptr) return diagnostic.fixes;
  if (!forRequests_) forRequests_ = std::make_shared<Bench>();
  if (const std::optional<Diagnostic> fault = faultOf(document, diagnostic, isSmall(document) ? cursor : 0))
    return ofFault(document, *fault);
  return hasRepairs(diagnostic) ? repairsOf(document, diagnostic) : diagnostic.fixes;
}

std::optional<std::vector<Fix>> QuickFixes::ofFault(const Document& document, const Diagnostic& fault) try {
  const Key key(fault.span, fault.message);
  if (known_.contains(key)) return known_[key];
  if (!isSmall(document)) {
    std::erase(asked_, fault);
    asked_.push_back(fault);
    return std::nullopt;
  }
  // The counts in the titles are those of the exact states, which no job may have built yet.
  lr::Workshop workshop;
  const Snapshot version = document.construction().snapshot();
  const lr::Automaton& automaton =
      document.summary().complete ? *document.automaton() : workshop.build(version.grammar, version.method);
  const Progress progress;
  Mender mender(*subjectOf(document), *document.reader(), &automaton, *forRequests_, progress);
  return known_[key] = asOffered(mender.fixesOf(fault));
} catch (const lr::LimitExceeded&) {
  return std::vector<Fix>();
}

std::vector<Fix> QuickFixes::repairsOf(const Document& document, const Diagnostic& diagnostic) {
  const bool counts =
      document.summary().complete && (isSmall(document) || diagnostic.code == code::kExpectMismatch);
  const Progress progress;
  Mender mender(*subjectOf(document), *document.reader(), counts ? document.automaton() : nullptr,
                *forRequests_, progress);
  return asOffered(mender.fixesOf(diagnostic));
}

}  // namespace gls::ide
