#pragma once

#include <map>
#include <memory>
#include <optional>
#include <span>

#include "analysis/explain/explainer.hpp"
#include "analysis/ide/fixes/probes.hpp"
#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/lr/workshop.hpp"

namespace gls::ide {

/// A proposal that was applied to a copy of the text, and analysed.
struct TriedFix {
  Remedy remedy = Remedy::Repair;
  /// Its title tells what it does to the count, and names a sentence that it loses.
  Fix fix;
  /// Negative if it adds conflicts.
  std::ptrdiff_t removed = 0;
  bool guess = false;
  bool loses = false;

  /// Whether `fix` may apply it.
  bool safe() const { return !guess && !loses; }
};

/// Where copies are read and analysed. Each differs little from the one before, and so costs little.
class Bench {
 public:
  Reading read(const rewrite::Subject& subject, std::span<const TextEdit> edits);
  lr::Workshop& workshop() { return workshop_; }

 private:
  lr::Workshop workshop_;
  std::string text_;
  const Dialect* dialect_ = nullptr;
  ReadOptions options_;
  std::unique_ptr<Reader> reader_;
};

/// Finds the fixes for one version of a file. Every call may throw `Cancelled`.
class Mender {
 public:
  /// All must outlive it. Without an automaton, fixes are read but not counted.
  Mender(const rewrite::Subject& subject, const Reader& reader, const lr::Automaton* automaton, Bench& bench,
         const Progress& progress);

  const Site& site() const { return site_; }

  /// A few of the conflicts in which the alternative at this place could be reduced.
  std::vector<lr::ConflictGroup> groupsAt(Span place) const;
  /// The best first. The fault is as `faultOf` gives it.
  std::vector<TriedFix> fixesOf(const Diagnostic& fault);
  /// None if it does not help, or brings a new error.
  std::optional<TriedFix> attempt(const Proposal& proposal);
  /// Of one of the group's conflicts, by a quick search.
  explain::Kind kindOf(const lr::ConflictGroup& group);

 private:
  /// Of a text: what its reader finds wrong, and the nonterminals that derive nothing.
  struct Faults {
    std::size_t errors = 0;
    std::size_t barren = 0;
  };
  using Key = std::vector<std::pair<Span, std::string>>;

  std::vector<TriedFix> fixesAt(Span place);
  static Faults faultsOf(const Reading& reading);
  std::optional<TriedFix> judge(const Proposal& proposal);
  /// The conflicts of which the mended parser has fewer.
  std::vector<lr::Conflict> settledBy(const lr::Automaton& mended) const;
  explain::Kind kindOf(const lr::Conflict& conflict);
  bool allowsPrecedence(std::span<const lr::Conflict> settled, const TriedFix& tried);
  void checkForLoss(const lr::Automaton& mended, std::span<const lr::Conflict> settled, TriedFix& tried);
  void lowerExpectations(const lr::Verdict& after, std::vector<TextEdit>& edits) const;

  Site site_;
  const Progress& progress_;
  Bench& bench_;
  std::optional<Faults> faults_;
  std::optional<explain::Explainer> explainer_;
  std::optional<Probes> probes_;
  std::map<std::tuple<Cell, std::vector<RuleId>, bool>, explain::Kind> kinds_;
  std::map<Key, std::optional<TriedFix>> tried_;
};

}  // namespace gls::ide
