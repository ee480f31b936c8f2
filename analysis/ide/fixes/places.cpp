#include "analysis/ide/fixes/places.hpp"

#include <algorithm>

#include "analysis/ide/diagnostics/novelty.hpp"

namespace gls::ide {

std::optional<Span> placeOfConflict(const Document& document, const Diagnostic& diagnostic, Offset cursor) {
  if (diagnostic.code == code::kNewConflict) return diagnostic.related.front().span;
  if (diagnostic.code != code::kShiftReduce && diagnostic.code != code::kReduceReduce) return std::nullopt;
  std::optional<Span> best;
  for (const lr::Clash& clash : document.automaton()->verdict().clashes) {
    const Span span = document.grammar()->rule(clash.rule).span;
    if (span == diagnostic.span) return span;
    if (span.begin < diagnostic.span.begin || span.end > diagnostic.span.end) continue;
    if (!best || std::pair(!span.touches(cursor), span) < std::pair(!best->touches(cursor), *best))
      best = span;
  }
  return best;
}

std::vector<Span> placesOfConflicts(const Document& document) {
  std::vector<Span> places;
  for (const bool fresh : {true, false}) {
    for (const Diagnostic& diagnostic : document.diagnostics()) {
      if (diagnostic.severity == Severity::Hint || isMarkedNew(diagnostic) != fresh) continue;
      const std::optional<Span> place = placeOfConflict(document, diagnostic);
      if (place && std::ranges::find(places, *place) == places.end()) places.push_back(*place);
    }
  }
  return places;
}

}  // namespace gls::ide
