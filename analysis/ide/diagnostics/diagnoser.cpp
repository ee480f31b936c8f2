#include "analysis/ide/diagnostics/diagnoser.hpp"

#include "analysis/ide/attributes/diagnostics.hpp"
#include "analysis/ide/diagnostics/predictive.hpp"
#include "analysis/ide/diagnostics/scanning.hpp"
#include "analysis/ide/diagnostics/sentence_tests.hpp"
#include "analysis/ide/diagnostics/undefined.hpp"
#include "analysis/ide/diagnostics/useless.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {

void Diagnoser::diagnose(const Document& document, std::vector<Diagnostic>& diagnostics) {
  const Grammar& grammar = *document.grammar();
  const Construction& construction = document.construction();
  const std::size_t limit = document.options().conflictLimit;
  if (std::exchange(revision_, construction.revision()) != construction.revision()) {
    duplicates_ = findDuplicates(grammar);
    cycles_ = findCycles(grammar);
    precedenceUse_.reset();
  }

  const bool readWhole = std::ranges::none_of(diagnostics, [](const Diagnostic& each) {
    return each.code == code::kSyntax && each.severity == Severity::Error;
  });
  const bool checksNames = !grammar.policy().readerChecksNames;
  const BitSet<SymbolId> meant =
      checksNames ? reportUndefined(grammar, document.text().view(), diagnostics) : BitSet<SymbolId>();
  reportUnproductive(grammar, limit, diagnostics);
  // The text that could not be read may hold the very use that seems to be missing.
  if (checksNames && readWhole) {
    reportUnreachable(grammar, meant, diagnostics);
    reportUnusedTokens(grammar, meant, diagnostics);
  }
  if (checksNames) reportDuplicates(grammar, duplicates_, limit, diagnostics);
  reportCycles(grammar, cycles_, diagnostics);
  if (document.automaton() != nullptr) conflicts_.diagnose(document, duplicates_, diagnostics);
  if (const lr::MarkedAutomaton* marked = construction.markedAutomaton())
    reportScanFaults(*marked, diagnostics);
  if (readWhole) diagnosePrecedence(document, diagnostics);
  if (const ll::Table* table = document.predictiveTable()) {
    reportLeftRecursion(grammar, limit, diagnostics);
    reportLl1Conflicts(*table, *document.firstFollow(), limit, diagnostics);
  }
  reportAttributes(grammar, document.text().view(), diagnostics);
  if (readWhole) reportSentenceTests(document, diagnostics);
  if (!construction.refusal().empty()) {
    diagnostics.push_back(
        {.span = placeOfGrammar(grammar),
         .code = code::kLimit,
         .message = construction.refusal(),
         .notes = {std::string(titleOf(document.summary().algorithm)) + " conflicts were not looked for"}});
    if (document.summary().algorithm == Algorithm::Lr1 && grammar.marks() == nullptr) {
      diagnostics.back().notes.emplace_back(
          "IELR(1) parses the same sentences with about as many states as LALR(1)");
    }
  }
}

void Diagnoser::diagnosePrecedence(const Document& document, std::vector<Diagnostic>& diagnostics) {
  const lr::Automaton* automaton = document.automaton();
  const auto ranks = [](const Mention& each) {
    return each.role == Mention::Role::Precedence || each.role == Mention::Role::RulePrecedence;
  };
  if (automaton == nullptr || std::ranges::none_of(document.grammar()->mentions(), ranks)) return;
  if (!precedenceUse_) precedenceUse_.emplace(*automaton);
  reportUselessPrecedence(*automaton, *precedenceUse_, document.options().conflictLimit, diagnostics);
}

}  // namespace gls::ide
