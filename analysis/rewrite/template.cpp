#include "analysis/rewrite/template.hpp"

#include <algorithm>

#include "analysis/rewrite/edits.hpp"
#include "analysis/text/look_alikes.hpp"

namespace gls::rewrite {
namespace {

/// How many rules away an example is looked for.
constexpr std::uint32_t kSearchRadius = 200;

/// The gap before a token, without blank lines.
std::string gapLike(const Outline& outline, const Style& style, TokenId token) {
  const std::string_view gap = outline.gap(token);
  return std::string(hasLineBreak(gap) ? style.lineEnding : "").append(lastLineOf(gap));
}

/// The gap between an alternative's lead and its text.
std::string gapAfterLead(const Outline& outline, const Style& style, const Slot& slot) {
  const bool shows = !slot.empty() && !outline.is(slot.first, TokenKind::Code);
  const TokenId mark = emptyComment(outline, slot);
  if (!shows && !mark.valid()) return " ";
  return gapLike(outline, style, shows ? slot.first : mark);
}

template <class Test>
const TypedRule* nearestRule(const Outline& outline, TypedRuleId from, Test test) {
  for (std::uint32_t distance = 0; distance < kSearchRadius; ++distance) {
    for (const std::uint32_t at : {from.value() - distance, from.value() + distance}) {
      if (at >= outline.rules().size()) continue;
      const TypedRule& rule = outline.rules()[TypedRuleId(at)];
      if (!rule.broken && test(rule)) return &rule;
    }
  }
  return nullptr;
}

/// What parts the first two alternatives of `model`, for a rule whose arrow is at `arrowColumn`.
std::string separatorLike(const Outline& outline, const Style& style, const TypedRule& model,
                          std::size_t arrowColumn) {
  const Slot& second = outline.slots()[model.firstSlot.next()];
  if (!second.lead.valid()) return gapLike(outline, style, second.first);
  std::string gap = gapLike(outline, style, second.lead);
  if (gap.size() > 1 && !hasLineBreak(gap)) gap = " ";
  if (hasLineBreak(gap) && !hasTab(gap) && outline.hangs(model)) {
    const std::size_t arrow = columnAfter(outline.lineBefore(model.arrow));
    const std::size_t bar = columnAfter(gap);
    if (bar >= arrow && bar < columnAfter(outline.typed(model.arrow), arrow))
      gap = std::string(style.lineEnding).append(arrowColumn + bar - arrow, ' ');
  }
  return gap.append(outline.typed(second.lead)).append(gapAfterLead(outline, style, second));
}

std::string spacingNear(const Outline& outline, const Style& style, TypedRuleId id) {
  const auto& rules = outline.rules();
  bool blank = style.sectionMark.valid();
  if (rules.size() > 1) {
    const TypedRule& upper = rules[TypedRuleId(std::min<std::size_t>(id.value(), rules.size() - 2))];
    const std::string_view gap = outline.gap(outline.pastRemarks(upper.last));
    blank = std::ranges::count(gap, style.lineEnding.back()) > 1;
  }
  return std::string(style.lineEnding).append(blank ? style.lineEnding : "");
}

}  // namespace

Template::Template(const Outline& outline, const Style& style, TypedRuleId like, std::string_view name)
    : spacing(spacingNear(outline, style, like)) {
  const TypedRule& rule = outline.rules()[like];
  if (outline.startsLine(rule.first)) indent = outline.lineBefore(rule.first);
  // A bullet is repeated, but a number or a name is not.
  const std::string_view label =
      Span{outline.span(rule.first).begin, outline.span(rule.head).begin}.in(outline.text());
  const bool bullet = withoutLookAlikes(label).find_first_of("0123456789:") == label.npos;
  opening = bullet ? std::string(label) : blanked(label);
  opening += name;

  std::string gap = gapLike(outline, style, rule.arrow);
  if (gap.size() > 1 && !hasLineBreak(gap) && !hasTab(gap)) {
    const std::size_t column = columnAfter(indent + opening);
    gap.assign(std::max(column + 1, columnAfter(outline.lineBefore(rule.arrow))) - column, ' ');
  }
  opening += gap;
  const std::size_t arrowColumn = columnAfter(indent + opening);
  opening += outline.typed(rule.arrow);
  const std::string underArrow = std::string(style.lineEnding).append(columnAfter(indent + opening) - 1, ' ');
  opening += gapAfterLead(outline, style, outline.slots()[rule.firstSlot]);

  if (rule.terminator.valid()) {
    closing = gapLike(outline, style, rule.terminator).append(outline.typed(rule.terminator));
    if (outline.hangs(rule) && hasLineBreak(closing) &&
        outline.lineBefore(rule.terminator) == blanked(outline.lineBefore(rule.arrow)))
      closing = std::string(style.lineEnding).append(arrowColumn, ' ').append(outline.typed(rule.terminator));
  }

  const auto hasSeveral = [&](const TypedRule& each) {
    return each.slots().size() > 1 && outline.hangs(each) == outline.hangs(rule);
  };
  const auto repeatsHead = [&](const TypedRule& each) {
    return &each != outline.rules().data() && outline.typed(each.head) == outline.typed((&each - 1)->head);
  };
  if (const TypedRule* model = nearestRule(outline, like, hasSeveral)) {
    separator = separatorLike(outline, style, *model, arrowColumn);
  } else if (nearestRule(outline, like, repeatsHead) != nullptr) {
    separator = closing + std::string(style.lineEnding) + indent + opening;
  } else if (hasLineBreak(closing)) {
    separator = closing.substr(0, closing.size() - 1) + "| ";
  } else {
    separator = outline.gap(rule.arrow.next()).empty() ? "|" : " | ";
  }
  lineSeparator = separator.starts_with(style.lineEnding) ? separator : underArrow + "| ";
}

}  // namespace gls::rewrite
