#pragma once

#include "analysis/ide/job.hpp"

namespace gls::ide {

class Document;

/// The examples of a document's conflicts, as far as the searches have come.
class Examples {
 public:
  /// For each version, and again once its verdict is complete.
  void update(const Document& /*document*/) {}
  /// None if nothing is left to search for.
  std::optional<Job> nextJob(const Document& /*document*/) { return std::nullopt; }
};

}  // namespace gls::ide
