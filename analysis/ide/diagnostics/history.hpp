#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analysis/ide/diagnostics/expectations.hpp"
#include "analysis/ide/diagnostics/novelty.hpp"
#include "analysis/lr/conflict_group.hpp"

namespace gls::ide {

class Document;

/// A document's conflicts as they are now.
Baseline baselineOf(const Document& document);

/// Knows which conflicts of a document are new: not in the text as it was opened, or as it last met its
/// `%expect`, or in the baseline that the options name.
class ConflictHistory {
 public:
  /// For each version that has an automaton. Returns whether other conflicts may be new than before.
  bool update(const Document& document, const Expectations& expectations);

  bool isNew(const lr::Clash& clash) const { return newPartOf(clash) != nullptr; }
  std::size_t countNew(const lr::Clash& clash) const;
  std::size_t countNew(const lr::ConflictGroup& group) const;

  /// Points from the rules that were edited since no conflict was new to those that are.
  void reportEditedRules(const Grammar& grammar, std::vector<Diagnostic>& diagnostics) const;

 private:
  const lr::Clash* newPartOf(const lr::Clash& clash) const;

  std::optional<Baseline> baseline_;
  Algorithm algorithm_ = Algorithm::Lalr;
  /// The last version in which no conflict was new.
  std::shared_ptr<const Grammar> calm_;
  std::vector<lr::Clash> new_;
  std::vector<RuleId> edited_;
  std::shared_ptr<const Grammar> seen_;
  bool seenComplete_ = false;
};

}  // namespace gls::ide
