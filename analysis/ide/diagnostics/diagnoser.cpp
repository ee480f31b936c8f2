#include "analysis/ide/diagnostics/diagnoser.hpp"

#include "analysis/ide/diagnostics/undefined.hpp"
#include "analysis/ide/diagnostics/useless.hpp"

namespace gls::ide {

void Diagnoser::diagnose(const Version& version, std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = version.grammar;
  const auto revision = version.automaton != nullptr ? std::optional(version.revision) : std::nullopt;
  if (std::exchange(revision_, revision) != revision || !revision) {
    duplicates_ = findDuplicates(grammar);
    cycles_ = findCycles(grammar);
    choice_.reset();
  }

  const bool readWhole = std::ranges::none_of(diagnostics, [](const Diagnostic& each) {
    return each.code == code::kSyntax && each.severity == Severity::Error;
  });
  const BitSet<SymbolId> meant = reportUndefined(grammar, version.text, diagnostics);
  reportUnproductive(grammar, version.limit, diagnostics);
  // The text that could not be read may hold the very use that seems to be missing.
  if (readWhole) {
    reportUnreachable(grammar, meant, diagnostics);
    reportUnusedTokens(grammar, meant, diagnostics);
  }
  reportDuplicates(grammar, duplicates_, version.limit, diagnostics);
  reportCycles(grammar, cycles_, diagnostics);
  if (version.automaton != nullptr) diagnoseConflicts(version, diagnostics);
}

void Diagnoser::diagnoseConflicts(const Version& version, std::vector<Diagnostic>& diagnostics) {
  const lr::Automaton& automaton = *version.automaton;
  const Expectations expectations(automaton);
  const ConflictChoice choice(expectations, version.limit);
  if (std::exchange(choice_, choice) != choice) groups_ = choice.from(automaton);
  reportConflicts(automaton, groups_, expectations, diagnostics);
  expectations.reportMismatches(diagnostics);
  reportNeverReduced(automaton, duplicates_, version.limit, diagnostics);
}

}  // namespace gls::ide
