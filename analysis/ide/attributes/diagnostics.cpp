#include "analysis/ide/attributes/diagnostics.hpp"

#include "analysis/ide/attributes/findings.hpp"

namespace gls::ide {

void reportAttributes(const Grammar& grammar, std::string_view text, std::vector<Diagnostic>& diagnostics) {
  if (grammar.semantics() == nullptr) return;
  const run::Attribution attribution(grammar);
  AttributeFindings findings(diagnostics);
  findCircle(attribution, findings);
  findMisuses(attribution, findings);
  findTypeFaults(attribution, findings);
  findMissingEquations(attribution, text, findings);
}

}  // namespace gls::ide
