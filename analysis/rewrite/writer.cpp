#include "analysis/rewrite/writer.hpp"

#include <algorithm>
#include <utility>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/template.hpp"

namespace gls::rewrite {
namespace {

/// Appends what follows an alternative. An empty one leaves no space at the end of a line, nor two in a row.
void appendAfterAlternative(std::string& text, std::string_view next) {
  if (next.empty() || next.find_first_of(" \r\n") == 0) text.erase(text.find_last_not_of(" \t") + 1);
  text += next;
}

bool namesSymbol(const Outline& outline, TokenId token) {
  return outline.is(token, TokenKind::Name) || outline.is(token, TokenKind::String) ||
         outline.is(token, TokenKind::Character);
}

}  // namespace

void Writer::replace(SlotId slot, std::vector<std::string> alternatives) {
  rules_[outline_.slots()[slot].rule].slots[slot] = std::move(alternatives);
}

void Writer::addRule(TypedRuleId neighbour, NewRule rule, Side side) {
  RuleChanges& changes = rules_[neighbour];
  (side == Side::Above ? changes.above : changes.below).push_back(std::move(rule));
}

void Writer::addPrecedence(SlotId slot, std::string_view symbol) {
  const Slot& typed = outline_.slots()[slot];
  TokenId last = typed.last;
  if (!typed.empty() && outline_.is(before(last), TokenKind::Code)) last = before(last);
  while (outline_.is(before(last), TokenKind::Comment)) last = before(last);
  const Offset at = outline_.gapSpan(last).begin;
  edit({at, at}, std::string(" %prec ").append(symbol));
}

const syntax::Node& Writer::declarationAt(Span span) const {
  const auto& nodes = outline_.tree().nodes;
  return *std::prev(std::ranges::upper_bound(nodes, outline_.tokenAt(span.begin), {}, &syntax::Node::first));
}

void Writer::addDeclaration(std::string_view line, Span neighbour, Side side) {
  const syntax::Node& node = declarationAt(neighbour);
  const std::string gap = std::string(style_.lineEnding) + blanked(outline_.lineBefore(node.first));
  if (side == Side::Above) {
    const Offset at = outline_.span(node.first).begin;
    edit({at, at}, std::string(line) + gap);
  } else {
    const Offset at = outline_.gapSpan(outline_.pastRemarks(node.last)).begin;
    edit({at, at}, gap + std::string(line));
  }
}

void Writer::addDeclaration(std::string_view line) {
  TokenId limit = style_.sectionMark.valid() ? style_.sectionMark : outline_.rules().front().first;
  const syntax::Node* last = nullptr;
  for (const syntax::Node& node : outline_.tree().nodes) {
    if (node.first >= limit) break;
    if (node.kind == syntax::NodeKind::Declaration) last = &node;
  }
  if (last != nullptr) return addDeclaration(line, outline_.span(last->first), Side::Below);
  const Offset at = outline_.span(limit).begin - static_cast<Offset>(outline_.lineBefore(limit).size());
  edit({at, at}, std::string(line).append(style_.lineEnding));
}

void Writer::removeMention(Span mention) {
  mentions_[&declarationAt(mention)].push_back(outline_.tokenAt(mention.begin));
}

void Writer::removeMentions(const syntax::Node& declaration, const std::vector<TokenId>& mentions) {
  const std::size_t count = declaration.last.value() - declaration.first.value();
  const auto tokenNumber = [&](std::size_t at) { return TokenId(declaration.first.value() + at); };
  std::vector<bool> goes(count);
  for (const TokenId token : mentions) goes[token.value() - declaration.first.value()] = true;
  // After code, as in %destructor, a <type> stands for symbols. Elsewhere it needs one after it.
  const bool tagsStand = outline_.is(declaration.first.next(), TokenKind::Code);
  bool anyLeft = false;
  bool tagNeeded = false;
  for (std::size_t at = count; at-- > 0;) {
    const bool tag = outline_.is(tokenNumber(at), TokenKind::Tag);
    if (tag && !tagsStand) {
      goes[at] = !std::exchange(tagNeeded, false);
    } else if (!goes[at] && (tag || namesSymbol(outline_, tokenNumber(at)))) {
      anyLeft = tagNeeded = true;
    }
  }
  for (std::size_t at = 0; at < count && !anyLeft; ++at)
    goes[at] = !outline_.is(tokenNumber(at), TokenKind::Comment);
  for (std::size_t at = 0; at < count; ++at) {
    const std::size_t first = at;
    while (at < count && goes[at]) ++at;
    if (at > first) edit(stretchOf(tokenNumber(first), tokenNumber(at)), "");
  }
}

Span Writer::stretchOf(TokenId first, TokenId last) const {
  const Span above = outline_.gapSpan(first);
  const Span below = outline_.gapSpan(last);
  if (!outline_.startsLine(first)) return {above.begin, below.begin};
  const bool atEnd = last == outline_.end();
  if (!outline_.startsLine(last) && !atEnd) return {above.end, below.end};
  // The gap above goes too, so that removals in a row neither meet nor leave two gaps.
  return {above.begin, below.begin};
}

void Writer::saveComments(TokenId first, TokenId last) {
  for (const TokenId token : tokensFrom(first, last)) {
    if (!outline_.is(token, TokenKind::Comment)) continue;
    const SlotId slot = outline_.slotAt(outline_.span(token).begin);
    if (slot.valid() && token == emptyComment(outline_, outline_.slots()[slot])) continue;
    homeless_.push_back({outline_.startsLine(token) ? SlotId() : slot, outline_.typed(token)});
  }
}

void Writer::writeSlot(SlotId id, const std::vector<std::string>& alternatives) {
  const Slot& slot = outline_.slots()[id];
  const TokenId mark = slot.empty() ? emptyComment(outline_, slot) : TokenId();
  const Span span = mark.valid() ? outline_.span(mark) : outline_.span(slot);
  saveComments(slot.first, slot.last);
  const TokenId next = mark.valid() ? mark.next() : slot.last;
  std::string text = span.empty() && !alternatives.front().empty() ? " " : "";
  text += alternatives.front();
  if (alternatives.size() == 1) return edit(span, std::move(text));

  const Template layout(outline_, style_, slot.rule, outline_.typed(outline_.rules()[slot.rule].head));
  // A comment stays with the first of them.
  Span replaced = span;
  const TokenId pastRemarks = outline_.pastRemarks(next);
  if (layout.separator.starts_with(style_.lineEnding)) {
    replaced.end = outline_.gapSpan(pastRemarks).begin;
    text += Span{span.end, replaced.end}.in(outline_.text());
  }
  for (const std::string& each : std::span(alternatives).subspan(1)) {
    appendAfterAlternative(text, layout.separator);
    text += each;
  }
  appendAfterAlternative(text, "");
  edit(replaced, std::move(text));
}

/// Those from `first` up to `last`, which are not all of their rule.
void Writer::removeSlots(SlotId first, SlotId last) {
  const auto& slots = outline_.slots();
  const auto startOf = [&](const Slot& slot) {
    const TokenId mark = emptyComment(outline_, slot);
    return mark.valid() ? mark : slot.first;
  };
  const auto endOf = [&](const Slot& slot) {
    return slot.empty() && emptyComment(outline_, slot).valid() ? slot.last.next() : slot.last;
  };
  if (first == outline_.rules()[slots[first].rule].firstSlot) {
    const TokenId from = startOf(slots[first]);
    const TokenId to = startOf(slots[last]);
    const bool fromBare = slots[first].empty() && !emptyComment(outline_, slots[first]).valid();
    const bool toBare = slots[last].empty() && !emptyComment(outline_, slots[last]).valid();
    saveComments(from, to);
    if (fromBare || toBare) return edit({outline_.gapSpan(from).begin, outline_.gapSpan(to).begin}, "");
    return edit({outline_.span(from).begin, outline_.span(to).begin}, "");
  }
  TokenId from = outline_.pastRemarks(endOf(slots[SlotId(first.value() - 1)]));
  const TokenId to = outline_.pastRemarks(endOf(slots[SlotId(last.value() - 1)]));
  // Comments on lines of their own stay where they are.
  while (outline_.is(from, TokenKind::Comment) && from < to) from = from.next();
  saveComments(from, to);
  const bool takesItsLine = outline_.startsLine(from) && !outline_.startsLine(to) && to != outline_.end();
  edit(takesItsLine ? Span{outline_.span(from).begin, outline_.span(to).begin}
                    : Span{outline_.gapSpan(from).begin, outline_.gapSpan(to).begin},
       "");
}

std::string Writer::textOf(const NewRule& rule, TypedRuleId neighbour) {
  const Template layout(outline_, style_, neighbour, rule.name);
  std::string text = layout.opening;
  for (const NewAlternative& each : rule.alternatives) {
    text += each.text;
    const bool last = &each == &rule.alternatives.back();
    const bool closesFirst = last && !hasLineBreak(layout.closing);
    if (closesFirst) appendAfterAlternative(text, layout.closing);
    const bool remarked = 0 < std::erase_if(homeless_, [&](const Comment& comment) {
                            if (!each.source.valid() || comment.slot != each.source) return false;
                            appendAfterAlternative(text, std::string("  ").append(comment.text));
                            return true;
                          });
    if (closesFirst) break;
    appendAfterAlternative(text, last ? layout.closing : remarked ? layout.lineSeparator : layout.separator);
  }
  return text;
}

void Writer::writeRule(TypedRuleId id, const RuleChanges& changes) {
  const TypedRule& rule = outline_.rules()[id];
  const auto removed = [&](SlotId slot) {
    const auto found = changes.slots.find(slot);
    return found != changes.slots.end() && found->second.empty();
  };
  const TokenId past = outline_.pastRemarks(rule.last);
  bool gone = false;
  for (SlotId slot = rule.firstSlot; slot < rule.lastSlot;) {
    const SlotId first = slot;
    while (slot < rule.lastSlot && removed(slot)) slot = slot.next();
    gone = first == rule.firstSlot && slot == rule.lastSlot;
    if (gone) {
      saveComments(rule.first, past);
    } else if (slot != first) {
      removeSlots(first, slot);
    } else {
      if (changes.slots.contains(slot)) writeSlot(slot, changes.slots.at(slot));
      slot = slot.next();
    }
  }

  const Template layout(outline_, style_, id, outline_.typed(rule.head));
  const std::string spacing = layout.spacing + layout.indent;
  std::string above;
  std::string below;
  for (const NewRule& each : changes.above) above += textOf(each, id) + spacing;
  for (const NewRule& each : changes.below) below += spacing + textOf(each, id);
  const std::string lineBreak = std::string(style_.lineEnding) + layout.indent;
  for (const Comment& comment : std::exchange(homeless_, {})) above.append(comment.text).append(lineBreak);

  const Span span{outline_.span(rule.first).begin, outline_.gapSpan(past).begin};
  if (!gone) {
    if (!above.empty()) edit({span.begin, span.begin}, std::move(above));
    if (!below.empty()) edit({span.end, span.end}, std::move(below));
    return;
  }
  if (above.empty() && below.empty()) return edit(stretchOf(rule.first, past), "");
  above += below.empty() ? "" : below.substr(spacing.size());
  above.erase(above.find_last_not_of(" \t\r\n") + 1);
  edit(span, outline_.startsLine(past) || past == outline_.end() ? above : above + lineBreak);
}

std::vector<TextEdit> Writer::finish() {
  for (const auto& [id, changes] : std::exchange(rules_, {})) writeRule(id, changes);
  for (const auto& [declaration, mentions] : std::exchange(mentions_, {}))
    removeMentions(*declaration, mentions);
  std::ranges::stable_sort(edits_, {}, &TextEdit::span);
  std::vector<TextEdit> merged;
  for (TextEdit& each : std::exchange(edits_, {})) {
    if (merged.empty() || merged.back().span.end < each.span.begin) {
      merged.push_back(std::move(each));
    } else {
      merged.back().span.end = std::max(merged.back().span.end, each.span.end);
      merged.back().text += each.text;
    }
  }
  // A removal at the very top has no gap above it, and takes the one below.
  if (!merged.empty() && merged[0].span.begin == 0 && !merged[0].span.empty() && merged[0].text.empty())
    merged.front().span.end = outline_.span(outline_.tokenAt(merged.front().span.end)).begin;
  std::erase_if(merged, [&](const TextEdit& each) { return each.span.in(outline_.text()) == each.text; });
  return merged;
}

}  // namespace gls::rewrite
