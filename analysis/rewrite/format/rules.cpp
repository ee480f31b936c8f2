#include "analysis/rewrite/format/rules.hpp"

#include <algorithm>
#include <utility>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/format/layout.hpp"

namespace gls::rewrite {
namespace {

class RuleFormatter {
 public:
  RuleFormatter(const Outline& outline, Spacing& spacing)
      : outline_(outline), spacing_(spacing), layout_(outline, spacing) {}

  void run() {
    std::vector<const TypedRule*> paragraph;
    for (const TypedRule& rule : outline_.rules()) {
      if (spacing_.frozen(rule.first)) continue;
      if (!paragraph.empty() && !adjoins(*paragraph.back(), rule))
        formatParagraph(std::exchange(paragraph, {}));
      paragraph.push_back(&rule);
    }
    formatParagraph(paragraph);
  }

 private:
  std::size_t typedColumn(TokenId token) const { return columnAfter(outline_.lineBefore(token)); }
  bool isPadded(TokenId token) const {
    return outline_.gap(token).size() > 1 && !hasTab(outline_.gap(token));
  }
  bool isAside(TokenId token) const {
    return outline_.is(token, TokenKind::Comment) || outline_.is(token, TokenKind::Code) ||
           outline_.is(token, TokenKind::Label) || outline_.is(token, TokenKind::Directive);
  }

  bool adjoins(const TypedRule& upper, const TypedRule& lower) const {
    const std::string_view gap = outline_.gap(lower.first);
    return outline_.pastRemarks(upper.last) == lower.first &&
           std::max(std::ranges::count(gap, '\n'), std::ranges::count(gap, '\r')) <= 1;
  }

  /// Rules without a blank line between them.
  void formatParagraph(const std::vector<const TypedRule*>& rules) {
    std::vector<const TypedRule*> aligned;
    for (const TypedRule* rule : rules) {
      if (!outline_.startsLine(rule->first)) {
        spacing_.set(rule->first, " ");
      } else if (rule->first == rule->head) {
        spacing_.set(rule->first, layout_.headIndent);
      }
      if (outline_.startsLine(rule->arrow) || hasTab(outline_.gap(rule->arrow))) continue;
      const bool hangs = outline_.hangs(*rule);
      const bool tight = outline_.typed(rule->arrow) == ":" &&
                         (hangs ? layout_.tightHangingColon : layout_.tightStackedColon);
      spacing_.set(rule->arrow, tight ? "" : " ");
      if (hangs && !tight && outline_.startsLine(rule->first)) aligned.push_back(rule);
    }
    if (!aligned.empty()) alignArrows(aligned);
    for (const TypedRule* rule : rules) formatRule(*rule);
  }

  /// The rule's second alternative shows that its arrow is where it is on purpose.
  bool hasBarUnderArrow(const TypedRule& rule) const {
    const TokenId bar = rule.slots().size() > 1 ? outline_.slots()[rule.firstSlot.next()].lead : TokenId();
    return layout_.barsUnderArrow && bar.valid() && outline_.startsLine(bar) &&
           outline_.lineBefore(bar) == Layout::underArrow(outline_.lineBefore(rule.arrow),
                                                          outline_.typed(rule.arrow), 1,
                                                          layout_.barsAtArrowStart);
  }

  /// They line up if some were padded, or if it takes no more than the room of two primes.
  void alignArrows(const std::vector<const TypedRule*>& rules) {
    std::size_t least = SIZE_MAX;
    std::size_t most = 0;
    std::size_t meant = 0;
    bool padded = false;
    for (const TypedRule* rule : rules) {
      least = std::min(least, spacing_.columnBefore(rule->arrow) + 1);
      most = std::max(most, spacing_.columnBefore(rule->arrow) + 1);
      if (!isPadded(rule->arrow)) continue;
      padded = true;
      const std::size_t column = typedColumn(rule->arrow);
      if (column == layout_.arrowColumn || hasBarUnderArrow(*rule)) meant = std::max(meant, column);
    }
    if (meant == 0 && layout_.arrowColumnPrevails && (!padded || most <= *layout_.arrowColumn))
      meant = *layout_.arrowColumn;
    if (meant == 0 && !padded && most > least + 2) return;
    for (const TypedRule* rule : rules) spacing_.moveTo(rule->arrow, meant > 0 ? meant : most);
  }

  std::string indentOfBar(const TypedRule& rule, std::size_t width) const {
    if (!layout_.barsUnderArrow || !Layout::isAnchored(outline_, rule)) return layout_.barIndent;
    return Layout::underArrow(spacing_.lineBefore(rule.arrow), outline_.typed(rule.arrow), width,
                              layout_.barsAtArrowStart);
  }

  /// Code of several lines cannot move, so a rule that lines up around it keeps its indents.
  bool isPinned(const TypedRule& rule) const {
    Poll<std::string_view> indents;
    bool code = false;
    for (const TokenId token : tokensFrom(rule.arrow, rule.last)) {
      code = code || (outline_.is(token, TokenKind::Code) && hasLineBreak(outline_.typed(token)));
      const bool leads = token == rule.arrow || outline_.is(token, TokenKind::Bar);
      if (leads && outline_.startsLine(token)) indents.vote(lastLineOf(outline_.gap(token)));
    }
    const bool arrowStays = spacing_.lineBefore(rule.arrow) == outline_.lineBefore(rule.arrow);
    return code && arrowStays && indents.total() > 1 && indents.winner(indents.total());
  }

  void formatRule(const TypedRule& rule) {
    pinned_ = isPinned(rule);
    std::vector<TokenId> actions;
    for (const SlotId id : rule.slots()) {
      const Slot& slot = outline_.slots()[id];
      const bool last = id.next() == rule.lastSlot;
      const Slot& next = outline_.slots()[last ? id : id.next()];
      const TokenId end = !last
                              ? (next.lead.valid() ? next.lead : next.first)
                              : (rule.terminator.valid() ? rule.terminator : outline_.pastRemarks(rule.last));
      if (slot.lead.valid()) formatLead(rule, slot);
      formatAlternative(rule, slot, end);
      const TokenId action = before(slot.last);
      if (slot.empty() || !outline_.is(action, TokenKind::Code)) continue;
      if (outline_.startsLine(action) || hasLineBreak(outline_.typed(action))) {
        alignActions(std::exchange(actions, {}));
      } else if (!hasTab(outline_.gap(action))) {
        actions.push_back(action);
      }
    }
    alignActions(actions);
    if (rule.terminator.valid()) formatTerminator(rule);
    for (const TokenId token : tokensFrom(rule.arrow, outline_.pastRemarks(rule.last))) {
      if (outline_.is(token, TokenKind::Comment) && !outline_.startsLine(token) && isRemark(token))
        keepColumn(token);
    }
  }

  /// A comment after something, at the end of its line.
  bool isRemark(TokenId comment) const {
    const bool afterLead =
        outline_.is(before(comment), TokenKind::Bar) || outline_.is(before(comment), TokenKind::Arrow);
    return !afterLead && outline_.startsLine(comment.next());
  }

  void formatLead(const TypedRule& rule, const Slot& slot) {
    const TokenId lead = slot.lead;
    if (!outline_.startsLine(lead)) {
      if (lead != rule.arrow && !outline_.is(before(lead), TokenKind::Label) && !hasTab(outline_.gap(lead)))
        spacing_.set(lead, " ");
      return;
    }
    if (pinned_ || (lead == rule.arrow && Layout::isAnchored(outline_, rule))) return;
    const std::string indent = indentOfBar(rule, columnAfter(outline_.typed(lead)));
    // The comments right above it move along.
    for (TokenId above = before(lead); outline_.is(above, TokenKind::Comment); above = before(above)) {
      if (!outline_.startsLine(above) || hasLineBreak(outline_.typed(above)) ||
          outline_.lineBefore(above) != outline_.lineBefore(lead))
        break;
      spacing_.set(above, indent);
    }
    spacing_.set(lead, indent);
  }

  void placeText(const TypedRule& rule, const Slot& slot, TokenId text) {
    const bool anchored = Layout::isAnchored(outline_, rule);
    const bool leads = slot.lead.valid() && outline_.startsLine(slot.lead);
    if (outline_.startsLine(text)) {
      if (!leads && !anchored) spacing_.set(text, layout_.bareIndent);
    } else if (text != slot.lead.next()) {
      spacing_.set(text, " ");
    } else if (leads && (slot.lead != rule.arrow || !anchored)) {
      spacing_.set(text, layout_.afterBar);
    } else if (!hasTab(outline_.gap(text))) {
      spacing_.set(text, " ");
      if (slot.lead != rule.arrow || !isPadded(text)) return;
      // It may line up with the alternatives below.
      const std::string bar = indentOfBar(rule, 1) + "|" + layout_.afterBar;
      if (typedColumn(text) == columnAfter(bar)) spacing_.moveTo(text, columnAfter(bar));
    }
  }

  /// `end` is the next lead, or what ends the rule.
  void formatAlternative(const TypedRule& rule, const Slot& slot, TokenId end) {
    const TokenId text = textOfSlot(outline_, slot);
    if (text.valid() && (!pinned_ || outline_.gap(text).empty())) placeText(rule, slot, text);
    // Further lines move as far as the first one did.
    std::optional<std::pair<std::string, std::string>> shift;
    for (const TokenId token : tokensFrom(text.valid() ? text.next() : slot.first, end)) {
      if (!outline_.startsLine(token)) {
        formatWithinLine(token);
        continue;
      }
      if (!text.valid() || hasLineBreak(outline_.typed(token)) ||
          spacing_[token] != outline_.lineBefore(token))
        continue;
      if (outline_.is(token, TokenKind::Code) && spacing_[token] == layout_.actionIndent) continue;
      if (!shift) shift = {blanked(outline_.lineBefore(text)), blanked(spacing_.lineBefore(text))};
      if (spacing_[token].starts_with(shift->first))
        spacing_.set(token, shift->second + spacing_[token].substr(shift->first.size()));
    }
  }

  void formatWithinLine(TokenId token) {
    const bool touches = outline_.gap(token).empty();
    if (outline_.is(token, TokenKind::Code) && !outline_.is(before(token), TokenKind::Tag)) {
      keepColumn(token);
    } else if (isAside(token)) {
      if (!touches) keepColumn(token);
    } else if (!touches && !hasTab(outline_.gap(token))) {
      spacing_.set(token, " ");
    }
  }

  /// What was pushed to a column stays there, and anything else gets one space.
  void keepColumn(TokenId token) {
    if (isPadded(token)) {
      spacing_.moveTo(token, typedColumn(token));
    } else if (!hasTab(outline_.gap(token))) {
      spacing_.set(token, " ");
    } else {
      keepTabStop(token);
    }
  }

  void keepTabStop(TokenId token) {
    const std::size_t stop = layout_.tabStop;
    const std::size_t column = columnAfter(outline_.lineBefore(token), 0, stop);
    std::string line = spacing_.lineBefore(token);
    if (columnAfter(line, 0, stop) == column) return;
    line.resize(line.size() - spacing_[token].size());
    const std::size_t from = columnAfter(line, 0, stop) / stop;
    spacing_.set(token, column / stop > from
                            ? std::string(column / stop - from, '\t').append(column % stop, ' ')
                            : "\t");
  }

  /// Where most of a run of one-line actions are padded, all that fit go to the column that most of them
  /// have.
  void alignActions(const std::vector<TokenId>& actions) {
    const std::size_t padded =
        std::ranges::count_if(actions, [&](TokenId action) { return spacing_[action].size() > 1; });
    if (2 * padded <= actions.size()) return;
    Poll<std::size_t> columns;
    for (const TokenId action : actions)
      columns.vote(spacing_.columnBefore(action) + spacing_[action].size());
    const std::size_t column = *columns.winner();
    for (const TokenId action : actions) {
      if (spacing_.columnBefore(action) < column) spacing_.moveTo(action, column);
    }
  }

  void formatTerminator(const TypedRule& rule) {
    const TokenId token = rule.terminator;
    if (outline_.startsLine(token)) {
      if (!pinned_) spacing_.set(token, layout_.terminatorIndent.value_or(indentOfBar(rule, 1)));
    } else if (outline_.is(before(token), TokenKind::Code)) {
      if (isPadded(token)) spacing_.set(token, " ");
    } else if (!hasTab(outline_.gap(token))) {
      spacing_.set(token, outline_.slots()[SlotId(rule.lastSlot.value() - 1)].empty()
                              ? " "
                              : layout_.beforeTerminator);
    }
  }

  const Outline& outline_;
  Spacing& spacing_;
  const Layout layout_;
  /// Of the current rule.
  bool pinned_ = false;
};

}  // namespace

void formatRules(const Outline& outline, Spacing& spacing) { RuleFormatter(outline, spacing).run(); }

}  // namespace gls::rewrite
