#pragma once

#include "analysis/grammar/grammar.hpp"

namespace gls::ide {

struct Duplicate {
  RuleId rule;
  /// The first rule with the same two sides.
  RuleId original;
};

/// Among the grammar's `rules()`, by rule.
std::vector<Duplicate> findDuplicates(const Grammar& grammar);

void reportDuplicates(const Grammar& grammar, std::span<const Duplicate> duplicates, std::size_t limit,
                      std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
