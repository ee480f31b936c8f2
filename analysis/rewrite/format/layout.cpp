#include "analysis/rewrite/format/layout.hpp"

#include <algorithm>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/style.hpp"

namespace gls::rewrite {
namespace {

/// Fewer examples are chance, not a habit.
constexpr std::size_t kHabit = 3;

using SpacePoll = Poll<std::string_view>;

struct Census {
  void count(const Outline& outline, const TypedRule& rule);
  void countBar(const Outline& outline, const TypedRule& rule, TokenId bar);

  SpacePoll headIndent;
  Poll<bool> tightHanging;
  Poll<bool> tightStacked;
  Poll<std::size_t> paddedArrowColumn;
  Poll<std::size_t> arrowColumn;
  SpacePoll actionIndent;
  SpacePoll allBars;
  SpacePoll stackedBars;
  SpacePoll anchoredBars;
  std::size_t underArrowStart = 0;
  std::size_t underArrowEnd = 0;
  SpacePoll afterBar;
  SpacePoll bareIndent;
  SpacePoll terminatorIndent;
  std::size_t terminatorsUnderArrow = 0;
  Poll<bool> tightTerminator;
};

bool isUnderArrow(const Outline& outline, const TypedRule& rule, TokenId token, bool atStart) {
  return lastLineOf(outline.gap(token)) == Layout::underArrow(outline.lineBefore(rule.arrow),
                                                              outline.typed(rule.arrow),
                                                              columnAfter(outline.typed(token)), atStart);
}

void Census::countBar(const Outline& outline, const TypedRule& rule, TokenId bar) {
  const std::string_view indent = lastLineOf(outline.gap(bar));
  allBars.vote(indent);
  if (!Layout::isAnchored(outline, rule)) return stackedBars.vote(indent);
  anchoredBars.vote(indent);
  underArrowStart += isUnderArrow(outline, rule, bar, true) ? 1 : 0;
  underArrowEnd += isUnderArrow(outline, rule, bar, false) ? 1 : 0;
}

void Census::count(const Outline& outline, const TypedRule& rule) {
  const bool anchored = Layout::isAnchored(outline, rule);
  if (rule.first == rule.head && outline.startsLine(rule.head))
    headIndent.vote(lastLineOf(outline.gap(rule.head)));
  if (!outline.startsLine(rule.arrow)) {
    const std::string_view gap = outline.gap(rule.arrow);
    if (outline.typed(rule.arrow) == ":" && !hasTab(gap))
      (anchored ? tightHanging : tightStacked).vote(gap.empty());
    if (anchored && !hasTab(gap)) {
      const std::size_t column = columnAfter(outline.lineBefore(rule.arrow));
      arrowColumn.vote(column);
      if (gap.size() > 1) paddedArrowColumn.vote(column);
    }
  }
  for (const SlotId id : rule.slots()) {
    const Slot& slot = outline.slots()[id];
    const TokenId text = textOfSlot(outline, slot);
    const bool leads =
        slot.lead.valid() && outline.startsLine(slot.lead) && (slot.lead != rule.arrow || !anchored);
    if (leads) countBar(outline, rule, slot.lead);
    if (!slot.empty() && outline.is(before(slot.last), TokenKind::Code) &&
        outline.startsLine(before(slot.last)))
      actionIndent.vote(lastLineOf(outline.gap(before(slot.last))));
    if (!text.valid()) continue;
    if (leads && text == slot.lead.next() && !outline.startsLine(text))
      afterBar.vote(outline.gap(text).empty() ? " " : outline.gap(text));
    if (!leads && !anchored && outline.startsLine(text)) bareIndent.vote(lastLineOf(outline.gap(text)));
  }
  if (!rule.terminator.valid()) return;
  if (outline.startsLine(rule.terminator)) {
    terminatorIndent.vote(lastLineOf(outline.gap(rule.terminator)));
    const bool under = anchored && (isUnderArrow(outline, rule, rule.terminator, true) ||
                                    isUnderArrow(outline, rule, rule.terminator, false));
    terminatorsUnderArrow += under ? 1 : 0;
  } else if (!outline.slots()[SlotId(rule.lastSlot.value() - 1)].empty() &&
             !outline.is(before(rule.terminator), TokenKind::Code)) {
    tightTerminator.vote(outline.gap(rule.terminator).empty());
  }
}

std::size_t tabStopOf(const Outline& outline) {
  Poll<std::size_t> stops;
  std::string_view previous;
  for (const Slot& slot : outline.slots()) {
    const TokenId action = before(slot.last);
    if (!outline.is(action, TokenKind::Code) || outline.startsLine(action) || !hasTab(outline.gap(action)))
      continue;
    const std::string_view line = outline.lineBefore(action);
    for (const std::size_t stop : {kTabStop / 2, kTabStop}) {
      if (columnAfter(line, 0, stop) == columnAfter(previous, 0, stop)) stops.vote(stop);
    }
    previous = line;
  }
  return stops.winner().value_or(kTabStop);
}

}  // namespace

TokenId textOfSlot(const Outline& outline, const Slot& slot) {
  if (const TokenId mark = emptyComment(outline, slot); mark.valid()) return mark;
  const bool bare =
      slot.empty() || outline.is(slot.first, TokenKind::Code) || outline.is(slot.first, TokenKind::Directive);
  return bare ? TokenId() : slot.first;
}

bool Layout::isAnchored(const Outline& outline, const TypedRule& rule) {
  return outline.startsLine(rule.arrow) ? outline.typed(rule.arrow) != ":" : outline.hangs(rule);
}

std::string Layout::underArrow(std::string_view line, std::string_view arrow, std::size_t width,
                               bool atStart) {
  const std::size_t arrowWidth = columnAfter(arrow);
  return blanked(line).append(atStart || width > arrowWidth ? 0 : arrowWidth - width, ' ');
}

Layout::Layout(const Outline& outline, const Spacing& spacing) : tabStop(tabStopOf(outline)) {
  Census census;
  for (const TypedRule& rule : outline.rules()) {
    if (!spacing.frozen(rule.first)) census.count(outline, rule);
  }
  headIndent = census.headIndent.winner(kHabit).value_or("");
  tightHangingColon = census.tightHanging.votesFor(true) > census.tightHanging.votesFor(false);
  tightStackedColon = census.tightStacked.winner().value_or(true);
  arrowColumn = census.paddedArrowColumn.winner(kHabit);
  arrowColumnPrevails = arrowColumn && census.arrowColumn.hasMajority(*arrowColumn);

  // Where heads are padded with a tab, a bar at that tab is under the arrow by chance.
  const std::optional<std::string_view> common = census.allBars.winner(kHabit);
  const std::size_t anchored = std::max(census.underArrowStart, census.underArrowEnd);
  barsUnderArrow = !common || !census.anchoredBars.hasMajority(*common) ||
                   census.anchoredBars.votesFor(*common) + (hasTab(*common) ? 1 : 0) <= anchored;
  barsAtArrowStart = census.underArrowStart > census.underArrowEnd;
  barIndent = barsUnderArrow ? census.stackedBars.winner().value_or("  ") : *common;
  afterBar = census.afterBar.winner(kHabit).value_or(" ");
  const std::string aligned = blanked(barIndent + "|" + afterBar);
  bareIndent = census.bareIndent.winner(kHabit).value_or(aligned);
  actionIndent = census.actionIndent.winner(kHabit);

  const std::optional<std::string_view> indent = census.terminatorIndent.winner(2);
  if (indent && census.terminatorIndent.hasMajority(*indent) &&
      census.terminatorIndent.votesFor(*indent) > census.terminatorsUnderArrow && *indent != barIndent)
    terminatorIndent = *indent;
  beforeTerminator =
      census.tightTerminator.votesFor(true) > census.tightTerminator.votesFor(false) ? "" : " ";
}

}  // namespace gls::rewrite
