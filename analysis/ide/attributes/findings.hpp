#pragma once

#include <set>
#include <string_view>

#include "analysis/run/attributes/attribution.hpp"

namespace gls::ide {

/// The diagnostics about one grammar's equations, each once: EBNF makes several rules of one alternative.
class AttributeFindings {
 public:
  static constexpr std::size_t kMost = 200;

  explicit AttributeFindings(std::vector<Diagnostic>& diagnostics) : diagnostics_(diagnostics) {}

  bool full() const { return seen_.size() >= kMost; }
  void add(Diagnostic diagnostic) {
    if (full() || !seen_.emplace(diagnostic.span, diagnostic.message).second) return;
    if (full())
      diagnostic.notes.push_back("faults of equations past " + std::to_string(kMost) + " are not shown");
    diagnostics_.push_back(std::move(diagnostic));
  }

 private:
  std::vector<Diagnostic>& diagnostics_;
  std::set<std::pair<Span, std::string>> seen_;
};

// One for each kind of fault.

void findCircle(const run::Attribution& attribution, AttributeFindings& findings);
/// Against the attribute's direction, twice, or of the start symbol; marks that disagree; undefined uses.
void findMisuses(const run::Attribution& attribution, AttributeFindings& findings);
void findMissingEquations(const run::Attribution& attribution, std::string_view text,
                          AttributeFindings& findings);
void findTypeFaults(const run::Attribution& attribution, AttributeFindings& findings);

}  // namespace gls::ide
