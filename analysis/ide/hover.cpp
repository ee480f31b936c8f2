#include "analysis/ide/hover.hpp"

#include <fmt/ranges.h>

#include "analysis/ide/document.hpp"
#include "analysis/ide/hover/conflict.hpp"
#include "analysis/ide/hover/symbol.hpp"

namespace gls::ide {
namespace {

/// The lines of one screen.
constexpr std::size_t kHoverHeight = 36;

HoverBlock preformatted(const Lines& lines) {
  return {HoverBlock::Kind::Preformatted, fmt::to_string(fmt::join(lines, "\n"))};
}

}  // namespace

std::optional<Hover> hoverAt(const Document& document, Offset offset) {
  if (document.grammar() == nullptr) return std::nullopt;
  const lr::Automaton* automaton = document.automaton();
  const std::optional<Occurrence> occurrence = occurrenceAt(*document.grammar(), offset);
  const std::optional<ConflictHover> conflict =
      automaton != nullptr ? showConflictAt(*automaton, offset, occurrence) : std::nullopt;
  if (!occurrence && !conflict) return std::nullopt;

  Hover hover{occurrence ? occurrence->span : conflict->span, {}};
  if (occurrence) {
    Lines lines = showFacts(*document.grammar(), *document.firstFollow(), occurrence->symbol);
    if (automaton != nullptr) {
      lines.emplace_back();
      // Two lines are kept for the count of further states.
      const std::size_t taken = lines.size() + 2 + (conflict ? conflict->lines.size() + 1 : 0);
      append(lines, showStatesAround(*automaton, *occurrence, kHoverHeight - taken));
    }
    hover.blocks.push_back(preformatted(lines));
  }
  if (conflict) hover.blocks.push_back(preformatted(conflict->lines));
  if (!document.summary().complete) {
    hover.blocks.push_back({.text = fmt::format("These are the LALR(1) states. Those of {} are being built.",
                                                titleOf(document.summary().algorithm))});
  }
  return hover;
}

}  // namespace gls::ide
