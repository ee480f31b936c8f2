#include "analysis/ide/hover/conflict.hpp"

#include "analysis/ide/examples.hpp"
#include "analysis/ide/hover/explanation.hpp"
#include "analysis/ide/hover/item_set.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// The clashes that one place in the text is a side of.
struct Side {
  Span span;
  std::vector<const lr::Clash*> clashes;
};

/// Of the innermost alternative that has any.
Side reducingSideAt(const lr::Automaton& automaton, Offset offset) {
  Side side;
  for (const lr::Clash& clash : automaton.verdict().clashes) {
    for (const RuleId rule : {clash.rule, clash.rival}) {
      if (!rule.valid()) continue;
      const Span span = automaton.grammar().rule(rule).span;
      if (!span.touches(offset)) continue;
      if (side.clashes.empty() || span.size() < side.span.size()) side = {span, {}};
      if (span == side.span) side.clashes.push_back(&clash);
    }
  }
  return side;
}

Side shiftingSideAt(const lr::Automaton& automaton, const Occurrence& occurrence) {
  Side side{occurrence.span, {}};
  for (const Item item : occurrence.items) {
    for (const lr::StateId state : automaton.statesWith(item)) {
      for (const lr::Clash& clash : clashesIn(automaton, state)) {
        if (!clash.rival.valid() && clash.tokens.contains(occurrence.symbol)) side.clashes.push_back(&clash);
      }
    }
  }
  return side;
}

std::pair<const lr::Clash*, const explain::Explanation*> chooseClash(const Side& side,
                                                                     const Examples* examples,
                                                                     SymbolId hovered) {
  for (const lr::Clash* clash : side.clashes) {
    const explain::Explanation* explanation = examples != nullptr ? examples->of(*clash, hovered) : nullptr;
    if (explanation != nullptr) return {clash, explanation};
  }
  return {side.clashes.front(), nullptr};
}

}  // namespace

std::optional<ConflictHover> showConflictAt(const lr::Automaton& automaton, Offset offset,
                                            const std::optional<Occurrence>& occurrence,
                                            const Examples* examples) {
  constexpr std::size_t kMostTreeLines = 9;
  if (automaton.verdict().clashes.empty()) return std::nullopt;
  const Grammar& grammar = automaton.grammar();
  Side side = reducingSideAt(automaton, offset);
  if (side.clashes.empty() && occurrence) side = shiftingSideAt(automaton, *occurrence);
  if (side.clashes.empty()) return std::nullopt;

  const auto [shown, explanation] = chooseClash(side, examples, occurrence ? occurrence->symbol : SymbolId{});
  const lr::Clash& clash = *shown;
  const auto isHovered = [&](Item item) {
    return occurrence && std::ranges::binary_search(occurrence->items, item) &&
           clash.tokens.contains(occurrence->symbol);
  };
  // The trees say more than the items, and all must fit one screen.
  const std::size_t mostItemLines = explanation != nullptr ? 4 : 8;
  Lines lines{conflictTitle(grammar, !clash.rival.valid(), clash.tokens)};
  append(lines, showItemSet(automaton, {clash.state, mostItemLines, isHovered, &clash}));
  lines.push_back(showWayTo(automaton, clash.state));

  BitSet<lr::StateId> others(automaton.stateCount());
  for (const lr::Clash* each : side.clashes) others.insert(each->state);
  others.erase(clash.state);
  if (!others.empty()) lines.push_back(showOtherStates(others.elements(), " with a conflict here"));
  if (explanation != nullptr) {
    lines.emplace_back();
    append(lines, showExplanation(grammar, *explanation, {kHoverWidth, kMostTreeLines}));
  }
  return ConflictHover{side.span, std::move(lines)};
}

}  // namespace gls::ide
