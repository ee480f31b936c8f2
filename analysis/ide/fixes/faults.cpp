#include "analysis/ide/fixes/faults.hpp"

#include <algorithm>

#include "analysis/ide/diagnostics/novelty.hpp"

namespace gls::ide {
namespace {

Span reducedWithin(const Document& document, Span finding, Offset cursor) {
  std::optional<Span> best;
  for (const lr::Clash& clash : document.automaton()->verdict().clashes) {
    const Span span = document.grammar()->rule(clash.rule).span;
    if (span == finding) return span;
    if (span.begin < finding.begin || span.end > finding.end) continue;
    if (!best || std::pair(!span.touches(cursor), span) < std::pair(!best->touches(cursor), *best))
      best = span;
  }
  return best.value_or(finding);
}

}  // namespace

std::optional<Diagnostic> faultOf(const Document& document, const Diagnostic& diagnostic, Offset cursor) {
  if (diagnostic.code == code::kTokenOverlap) return diagnostic;
  if (diagnostic.code != code::kNewConflict && !isConflict(diagnostic)) return std::nullopt;
  const Span finding = isConflict(diagnostic) ? diagnostic.span : diagnostic.related.front().span;
  return Diagnostic{.span = reducedWithin(document, finding, cursor), .code = code::kShiftReduce};
}

std::vector<Diagnostic> faultsOfParser(const Document& document) {
  std::vector<Diagnostic> faults;
  for (const bool fresh : {true, false}) {
    for (const Diagnostic& diagnostic : document.diagnostics()) {
      if (diagnostic.severity == Severity::Hint || isMarkedNew(diagnostic) != fresh) continue;
      std::optional<Diagnostic> fault = faultOf(document, diagnostic);
      if (fault && std::ranges::find(faults, *fault) == faults.end()) faults.push_back(std::move(*fault));
    }
  }
  return faults;
}

}  // namespace gls::ide
