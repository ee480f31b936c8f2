#pragma once

#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "analysis/ide/job.hpp"

namespace gls::ide {

class Document;
class Bench;

/// The fixes of a document's diagnostics. Those of a small grammar are tried when they are asked for. Those
/// of a large grammar's conflicts are tried by a job, and are missing until it is done.
class QuickFixes {
 public:
  /// For each version.
  void forget();
  std::optional<Job> nextJob(const Document& document);

  /// The best first. Where one finding covers several alternatives, `cursor` picks one.
  std::vector<Fix> of(const Document& document, const Diagnostic& diagnostic, Offset cursor);

 private:
  /// By the alternative that could be reduced.
  using ByPlace = std::map<Span, std::vector<Fix>>;

  std::vector<Fix> ofConflict(const Document& document, Span place);
  std::vector<Fix> repairsOf(const Document& document, const Diagnostic& diagnostic);

  ByPlace known_;
  bool jobDone_ = false;
  std::shared_ptr<Bench> forRequests_;
  std::shared_ptr<Bench> forJobs_;
};

}  // namespace gls::ide
