#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/ide/job.hpp"

namespace gls::ide {

class Document;
class Bench;

/// The fixes of a document's diagnostics. Those of a small grammar are tried when they are asked for. Those
/// of a large grammar's conflicts are tried by jobs: those that were asked for, then the first few.
class QuickFixes {
 public:
  /// For each version.
  void forget() {
    known_.clear();
    asked_.clear();
  }
  /// Each job takes one fault.
  std::optional<Job> nextJob(const Document& document);

  /// The best first. Where one finding covers several alternatives, `cursor` picks one. None until
  /// a job has tried them.
  std::optional<std::vector<Fix>> of(const Document& document, const Diagnostic& diagnostic, Offset cursor);

 private:
  /// The place and the message of a fault.
  using Key = std::pair<Span, std::string>;

  std::optional<Diagnostic> nextFault(const Document& document) const;
  std::optional<std::vector<Fix>> ofFault(const Document& document, const Diagnostic& fault);
  std::vector<Fix> repairsOf(const Document& document, const Diagnostic& diagnostic);

  std::map<Key, std::vector<Fix>> known_;
  /// The latest is last.
  std::vector<Diagnostic> asked_;
  std::shared_ptr<Bench> forRequests_;
  std::shared_ptr<Bench> forJobs_;
};

}  // namespace gls::ide
