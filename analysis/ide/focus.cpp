#include "analysis/ide/focus.hpp"

#include <algorithm>

#include "analysis/ide/document.hpp"
#include "analysis/ide/examples.hpp"
#include "analysis/ide/hover/item_set.hpp"
#include "analysis/ide/occurrence.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// The innermost alternative at the offset; else that of the last head or alternative before it.
RuleId ruleUnderCursor(const Grammar& grammar, Offset offset) {
  RuleId inside;
  RuleId before;
  Offset latest = 0;
  for (const RuleId id : grammar.rules()) {
    const Rule& rule = grammar.rule(id);
    if (grammar.isStartRule(id) || grammar.symbol(rule.lhs).origin != Origin::Written) continue;
    if (rule.span.touches(offset) && (!inside.valid() || rule.span.size() < grammar.rule(inside).span.size()))
      inside = id;
    for (const Offset begin : {rule.head.begin, rule.span.begin}) {
      if (begin > offset || (before.valid() && begin <= latest)) continue;
      before = id;
      latest = begin;
    }
  }
  return inside.valid() ? inside : before;
}

std::optional<Item> firstUseOf(const Grammar& grammar, SymbolId symbol) {
  for (const RuleId rule : grammar.rules()) {
    const auto rhs = grammar.rhs(rule);
    const auto use = std::ranges::find(rhs, symbol);
    if (use != rhs.end()) return Item{rule, static_cast<std::uint32_t>(use - rhs.begin())};
  }
  return std::nullopt;
}

std::optional<Item> itemUnderCursor(const Grammar& grammar, Offset offset,
                                    const std::optional<Occurrence>& occurrence) {
  const RuleId rule = ruleUnderCursor(grammar, offset);
  if (!rule.valid()) return occurrence ? firstUseOf(grammar, occurrence->symbol) : std::nullopt;
  const auto spans = grammar.rhsSpans(rule);
  const auto ahead = std::ranges::find_if(spans, [offset](Span span) { return span.end > offset; });
  return Item{rule, static_cast<std::uint32_t>(ahead - spans.begin())};
}

/// The side that would be reduced counts first, as it is the one with the diagnostic.
std::optional<std::size_t> conflictUnderCursor(const Grammar& grammar, Offset offset,
                                               std::span<const ListedConflict> conflicts) {
  for (const bool reducing : {true, false}) {
    const auto found = std::ranges::find_if(conflicts, [&](const ListedConflict& each) {
      const Span span = grammar.rule(reducing ? each.group.rule : each.group.other.rule).span;
      return !span.empty() && span.touches(offset);
    });
    if (found != conflicts.end()) return found - conflicts.begin();
  }
  return std::nullopt;
}

}  // namespace

std::vector<ListedConflict> listConflicts(const Document& document) {
  const Grammar* grammar = document.grammar();
  const std::size_t limit = document.options().conflictLimit;
  std::vector<ListedConflict> listed;
  if (const lr::Automaton* automaton = document.automaton()) {
    for (const lr::ConflictGroup& group :
         ConflictChoice(Expectations(*automaton), limit).from(*automaton).groups) {
      const explain::Explanation* explanation = document.examples().of(group);
      const bool searching = !document.examples().done() && (explanation == nullptr || explanation->open);
      listed.push_back({conflictTitle(*grammar, group.shift, group.tokens), group, explanation, searching});
    }
  } else if (const ll::Table* table = document.predictiveTable()) {
    for (const SymbolId row : grammar->nonterminals()) {
      if (listed.size() == limit) break;
      for (const ll::Clash& clash : ll::clashesOf(*table, row)) {
        if (listed.size() == limit) break;
        listed.push_back({conflictTitle(*grammar, clash),
                          {.rule = clash.rule, .other = {clash.rival}, .tokens = clash.tokens}});
      }
    }
  }
  std::ranges::stable_sort(listed, {}, [grammar](const ListedConflict& each) {
    return grammar->rule(each.group.rule).span.begin;
  });
  return listed;
}

Focus focusAt(const Document& document, Offset offset, std::span<const ListedConflict> conflicts) {
  if (document.grammar() == nullptr) return {};
  const Grammar& grammar = *document.grammar();
  const std::optional<Occurrence> occurrence = occurrenceAt(grammar, offset);
  Focus focus{.item = itemUnderCursor(grammar, offset, occurrence),
              .conflict = conflictUnderCursor(grammar, offset, conflicts)};
  if (occurrence && !grammar.isTerminal(occurrence->symbol) &&
      grammar.symbol(occurrence->symbol).origin == Origin::Written) {
    focus.nonterminal = occurrence->symbol;
  } else if (focus.item) {
    focus.nonterminal = grammar.rule(focus.item->rule).lhs;
  }
  if (const lr::Automaton* automaton = document.automaton(); automaton != nullptr && focus.item) {
    focus.states = automaton->statesWith(*focus.item);
    std::ranges::stable_partition(
        focus.states, [automaton](lr::StateId state) { return !clashesIn(*automaton, state).empty(); });
  }
  return focus;
}

Span placeOf(const Grammar& grammar, Item item) {
  if (grammar.isStartRule(item.rule)) return placeOfGrammar(grammar);
  const bool within = item.dot > 0 && grammar.next(item).valid();
  return within ? grammar.rhsSpans(item.rule)[item.dot - 1] : grammar.rule(item.rule).span;
}

}  // namespace gls::ide
