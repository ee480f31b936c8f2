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

std::optional<Job> QuickFixes::nextJob(const Document& document) {
  constexpr std::size_t kMostFaults = 10;
  const std::optional<rewrite::Subject> subject = subjectOf(document);
  if (!subject || isSmall(document) || known_.size() >= kMostFaults) return std::nullopt;
  const std::vector<Diagnostic> faults = faultsOfParser(document);
  const auto next = std::ranges::find_if(
      faults, [&](const Diagnostic& each) { return !known_.contains({each.span, each.message}); });
  if (next == faults.end()) return std::nullopt;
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

std::vector<Fix> QuickFixes::of(const Document& document, const Diagnostic& diagnostic, Offset cursor) {
  if (document.grammar() == nullptr) return diagnostic.fixes;
  if (!forRequests_) forRequests_ = std::make_shared<Bench>();
  if (const std::optional<Diagnostic> fault = faultOf(document, diagnostic, isSmall(document) ? cursor : 0))
    return ofFault(document, *fault);
  return hasRepairs(diagnostic) ? repairsOf(document, diagnostic) : diagnostic.fixes;
}

std::vector<Fix> QuickFixes::ofFault(const Document& document, const Diagnostic& fault) try {
  const Key key(fault.span, fault.message);
  if (known_.contains(key)) return known_[key];
  if (!isSmall(document)) return {};
  // The counts in the titles are those of the exact states, which no job may have built yet.
  lr::Workshop workshop;
  const Snapshot version = document.construction().snapshot();
  const lr::Automaton& automaton =
      document.summary().complete ? *document.automaton() : workshop.build(version.grammar, version.method);
  const Progress progress;
  Mender mender(*subjectOf(document), *document.reader(), &automaton, *forRequests_, progress);
  return known_[key] = asOffered(mender.fixesOf(fault));
} catch (const lr::LimitExceeded&) {
  return {};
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
