#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "analysis/explain/explanation.hpp"
#include "analysis/ide/diagnostics/conflicts.hpp"
#include "analysis/ide/job.hpp"

namespace gls::ide {

class Document;

/// The examples of a document's conflicts, as far as the searches have come: one for each group that has a
/// diagnostic. Three jobs find them: the plain examples, the quick proofs, the slow ones.
///
/// An edit leaves the examples that still hold in place until the jobs have caught up. So they do not
/// flicker, and yet end up as those of the same text opened afresh.
class Examples {
 public:
  /// What tells one conflict group from another.
  struct Sides {
    RuleId rule;
    Item other;
    bool shift = false;
    friend auto operator<=>(const Sides&, const Sides&) = default;
  };

  /// For each version, and again once its verdict is complete.
  void update(const Document& document);
  /// None if nothing is left to search for.
  std::optional<Job> nextJob(const Document& document);
  bool quickStagesDone() const { return stage_ >= Stage::Deep; }
  bool done() const { return stage_ == Stage::Done; }

  /// Of one of the group's conflicts; null if there is none yet.
  const explain::Explanation* of(const lr::ConflictGroup& group) const;
  /// Of one of the clash's tokens, `preferred` if possible.
  const explain::Explanation* of(const lr::Clash& clash, SymbolId preferred = {}) const;
  const std::map<Sides, explain::Explanation>& all() const { return shown_; }

 private:
  enum class Stage : std::uint8_t { Sketch, Quick, Deep, Done };
  struct Findings {
    std::vector<Sides> sides;
    std::vector<explain::Explanation> explanations;
  };

  static Findings sketch(const lr::Automaton& automaton, const ConflictChoice& choice,
                         const Progress& progress);
  void carryOver(const lr::Automaton& automaton);
  void receive(const std::shared_ptr<const Findings>& findings, Stage finished);

  /// The one in whose ids `shown_` is.
  std::shared_ptr<const Grammar> grammar_;
  std::optional<std::size_t> revision_;
  std::optional<ConflictChoice> choice_;
  Stage stage_ = Stage::Done;
  /// Of the last job, for the next.
  std::shared_ptr<const Findings> findings_;
  std::map<Sides, explain::Explanation> shown_;
};

}  // namespace gls::ide
