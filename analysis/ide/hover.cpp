#include "analysis/ide/hover.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/attributes/hover.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/hover/conflict.hpp"
#include "analysis/ide/hover/origins.hpp"
#include "analysis/ide/hover/predictive.hpp"
#include "analysis/ide/hover/sentence.hpp"
#include "analysis/ide/hover/settlements.hpp"
#include "analysis/ide/hover/symbol.hpp"

namespace gls::ide {
namespace {

/// The lines of one screen.
constexpr std::size_t kHoverHeight = 36;
constexpr std::size_t kOriginLines = 7;

/// Of one screen, after `taken` lines.
std::size_t roomAfter(std::size_t taken) { return kHoverHeight - std::min(taken, kHoverHeight); }

void addBlock(Hover& hover, const Lines& lines) {
  if (lines.empty()) return;
  hover.blocks.push_back({HoverBlock::Kind::Preformatted, fmt::to_string(fmt::join(lines, "\n"))});
}

/// The innermost; none if the offset is in no alternative.
RuleId alternativeAt(const Grammar& grammar, Offset offset) {
  RuleId best;
  for (const RuleId rule : grammar.rules()) {
    const Span span = grammar.rule(rule).span;
    if (span.empty() || !span.touches(offset) || grammar.isStartRule(rule)) continue;
    if (!best.valid() || span.size() < grammar.rule(best).span.size()) best = rule;
  }
  return best;
}

/// At the end of an alternative, for the lookahead of its reduction; on any other nonterminal, for FOLLOW.
Lines originsAt(const Document& document, const Occurrence& occurrence, std::size_t mostLines) {
  const Grammar& grammar = *document.grammar();
  const lr::Automaton* automaton = document.automaton();
  const auto last = std::ranges::find_if(
      occurrence.items, [&](Item item) { return item.dot + 1 == grammar.rule(item.rule).rhsSize; });
  if (automaton != nullptr && last != occurrence.items.end()) {
    for (const lr::StateId before : statesBefore(*automaton, {occurrence.symbol, occurrence.span, {*last}})) {
      const lr::StateId after = automaton->successor(before, occurrence.symbol);
      if (after.valid())
        return showLookaheadOrigins(*automaton, *document.firstFollow(), after, last->rule, mostLines);
    }
  }
  if (grammar.isTerminal(occurrence.symbol)) return {};
  return showFollowOrigins(grammar, *document.firstFollow(), occurrence.symbol, mostLines);
}

Lines factsOf(const Document& document, SymbolId symbol) {
  const Grammar& grammar = *document.grammar();
  Lines lines = showFacts(grammar, *document.firstFollow(), symbol);
  if (grammar.semantics() != nullptr) {
    const Lines signature = showSignature(grammar, symbol);
    lines.insert(lines.begin() + 1, signature.begin(), signature.end());
  }
  return lines;
}

std::optional<Hover> bottomUpHover(const Document& document, Offset offset,
                                   const std::optional<Occurrence>& occurrence) {
  const lr::Automaton* automaton = document.automaton();
  const std::optional<ConflictHover> conflict =
      automaton != nullptr ? showConflictAt(*automaton, offset, occurrence, &document.examples())
                           : std::nullopt;
  if (!occurrence && !conflict) return std::nullopt;

  Hover hover{occurrence ? occurrence->span : conflict->span, {}};
  if (occurrence) {
    Lines lines = factsOf(document, occurrence->symbol);
    const std::size_t below = conflict ? conflict->lines.size() + 1 : 0;
    // A conflict matters more, and so do the first states.
    const Lines origins =
        originsAt(document, *occurrence, std::min(kOriginLines, roomAfter(below + kHoverHeight / 2)));
    if (automaton != nullptr) {
      append(lines, showSettlements(*automaton, occurrence->symbol));
      lines.emplace_back();
      // Two lines are kept for the count of further states.
      const std::size_t taken = lines.size() + 2 + below + (origins.empty() ? 0 : origins.size() + 1);
      append(lines, showStatesAround(*automaton, *occurrence, roomAfter(taken)));
    }
    addBlock(hover, lines);
    addBlock(hover, origins);
  }
  if (conflict) addBlock(hover, conflict->lines);
  return hover;
}

std::optional<Hover> topDownHover(const Document& document, Offset offset,
                                  const std::optional<Occurrence>& occurrence) {
  constexpr std::size_t kMostRules = 8;
  const Grammar& grammar = *document.grammar();
  const ll::Table& table = *document.predictiveTable();
  const RuleId rule = alternativeAt(grammar, offset);
  if (!occurrence && !rule.valid()) return std::nullopt;

  // A nonterminal shows its own row, and anything else that of the rule it is in.
  SymbolId row = rule.valid() ? grammar.rule(rule).lhs : SymbolId{};
  if (occurrence && !grammar.isTerminal(occurrence->symbol)) row = occurrence->symbol;
  const bool contested =
      rule.valid() && table.predicts(rule).intersects(table.contested(grammar.rule(rule).lhs));
  const SymbolId conflictRow = contested ? grammar.rule(rule).lhs : row;

  Hover hover{occurrence ? occurrence->span : grammar.rule(rule).span, {}};
  Lines lines = occurrence ? factsOf(document, occurrence->symbol) : Lines{};
  if (row.valid() && !grammar.rulesOf(row).empty()) {
    if (!lines.empty()) lines.emplace_back();
    append(lines, showPredictions(table, row, rule, kMostRules));
  }
  addBlock(hover, lines);
  if (!row.valid()) return hover;
  const Lines conflict = showLl1Conflict(table, {grammar, *document.firstFollow()}, conflictRow, rule);
  if (!occurrence || occurrence->symbol == row) {
    addBlock(hover, showFollowOrigins(grammar, *document.firstFollow(), row,
                                      std::min(kOriginLines, roomAfter(lines.size() + conflict.size() + 2))));
  }
  addBlock(hover, conflict);
  return hover;
}

std::optional<Hover> sentenceHover(const Document& document, Offset offset) {
  for (const SentenceTest& test : document.grammar()->sentenceTests()) {
    if (!test.span.touches(offset)) continue;
    Hover hover{test.span, {}};
    addBlock(hover, showSentenceTest(document, test, kHoverHeight));
    return hover;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Hover> hoverAt(const Document& document, Offset offset) {
  if (document.grammar() == nullptr) return std::nullopt;
  if (std::optional<Hover> hover = sentenceHover(document, offset)) return hover;
  if (document.grammar()->semantics() != nullptr) {
    if (std::optional<Hover> hover = equationHover(*document.grammar(), offset)) return hover;
  }
  const std::optional<Occurrence> occurrence = occurrenceAt(*document.grammar(), offset);
  if (document.predictiveTable() != nullptr) return topDownHover(document, offset, occurrence);
  std::optional<Hover> hover = bottomUpHover(document, offset, occurrence);
  if (hover && !document.summary().complete) {
    hover->blocks.push_back({.text = fmt::format("These are the LALR(1) states. Those of {} are being built.",
                                                 titleOf(document.summary().algorithm))});
  }
  return hover;
}

}  // namespace gls::ide
