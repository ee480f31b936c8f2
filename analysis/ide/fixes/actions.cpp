#include <algorithm>
#include <cstdint>
#include <functional>
#include <ranges>

#include "analysis/grammar/vocabulary.hpp"
#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/ide/wording.hpp"

// The fixes that shift the symbols of a rule with actions, whose `$2` and the like must follow.
namespace gls::ide {
namespace {

/// The text of a part of a rule, with each position that it gives by number changed by `moved`.
std::string renumbered(const Site& site, Span within,
                       const std::function<std::int32_t(std::int32_t)>& moved) {
  std::string text(within.in(site.subject.text));
  const std::vector<ValueReference> references = site.reader.valueReferences(site.subject.text, within);
  for (const auto& each : std::views::reverse(references)) {
    if (!each.name.empty() || each.position.value_or(0) <= 0) continue;
    const std::size_t end = each.span.end - within.begin;
    const std::size_t digits = text.find_last_not_of("0123456789", end - 1) + 1;
    text.replace(digits, end - digits, std::to_string(moved(*each.position)));
  }
  return text;
}

bool holdsOnly(const Site& site, rewrite::SlotId slot, const std::function<bool(syntax::TokenKind)>& fits) {
  if (!slot.valid()) return false;
  const rewrite::Slot& place = site.outline.slots()[slot];
  const auto tokens = site.subject.tree.tokens.begin();
  return std::all_of(tokens + place.first.value(), tokens + place.last.value(),
                     [&](const syntax::Token& token) { return fits(token.kind); });
}

/// One alternative for each of the symbol's at position `at` of the user. Empty if that cannot be done.
std::vector<std::string> variantsOf(const Site& site, RuleId user, std::size_t at) {
  const Grammar& grammar = site.grammar;
  const Span whole = site.outline.span(site.outline.slots()[site.slotOf(user)]);
  const Span use = grammar.rhsSpans(user)[at];
  const auto position = static_cast<std::int32_t>(at + 1);
  const std::vector<ValueReference> references = site.reader.valueReferences(site.subject.text, whole);
  const bool read =
      std::ranges::any_of(references, [&](const ValueReference& each) { return each.position == position; });
  std::vector<std::string> variants;
  for (const RuleId choice : grammar.rulesOf(grammar.rhs(user)[at])) {
    const auto size = static_cast<std::int32_t>(grammar.rhs(choice).size());
    // Without an action, a rule of one symbol hands on that symbol's value.
    if (read && size != 1) return {};
    std::string text(Span{whole.begin, use.begin}.in(site.subject.text));
    const std::string rest = renumbered(
        site, {use.end, whole.end}, [&](std::int32_t old) { return old > position ? old + size - 1 : old; });
    if (size > 0) {
      text.append(grammar.rule(choice).span.in(site.subject.text)).append(rest);
    } else {
      if (grammar.rhs(user).size() == 1) text += site.style.emptyMark;
      text.erase(text.find_last_not_of(" \t") + 1);
      text += text.empty() ? rest.substr(std::min(rest.find_first_not_of(" \t"), rest.size())) : rest;
    }
    variants.push_back(std::move(text));
  }
  return variants;
}

}  // namespace

std::vector<TextEdit> inlinedAmongActions(const Site& site, std::span<const SymbolId> symbols) {
  using enum syntax::TokenKind;
  const Grammar& grammar = site.grammar;
  if (!vocabularyOf(site.subject.dialect.name).hasValues) return {};
  const auto goes = [&](SymbolId symbol) { return std::ranges::find(symbols, symbol) != symbols.end(); };
  const auto isPlain = [](syntax::TokenKind kind) {
    return kind == Name || kind == Character || kind == String || kind == Empty;
  };
  rewrite::Writer writer = site.writer();
  for (const RuleId rule : grammar.allRules()) {
    const auto rhs = grammar.rhs(rule);
    const auto uses = std::ranges::count_if(rhs, goes);
    if (goes(grammar.rule(rule).lhs)) {
      if (uses > 0 || !holdsOnly(site, site.slotOf(rule), isPlain)) return {};
      writer.replace(site.slotOf(rule), {});
    } else if (uses > 0) {
      if (uses > 1 || !holdsOnly(site, site.slotOf(rule), [](auto kind) { return kind != Comment; }))
        return {};
      std::vector<std::string> variants =
          variantsOf(site, rule, std::ranges::find_if(rhs, goes) - rhs.begin());
      if (variants.empty()) return {};
      writer.replace(site.slotOf(rule), std::move(variants));
    }
  }
  for (const Mention& mention : grammar.mentions()) {
    if (goes(mention.symbol)) writer.removeMention(mention.span);
  }
  return writer.finish();
}

void proposeLaterAction(const Site& site, SymbolId action, Proposals& proposals) {
  constexpr std::size_t kFarthest = 3;
  const Grammar& grammar = site.grammar;
  const rewrite::Outline& outline = site.outline;
  const auto pastLabel = [&](Span span) {
    const syntax::TokenId next = outline.tokenAt(span.end);
    return outline.is(next, syntax::TokenKind::Label) ? outline.span(next).end : span.end;
  };
  for (const RuleId host : grammar.rules()) {
    const auto rhs = grammar.rhs(host);
    const auto from = static_cast<std::size_t>(std::ranges::find(rhs, action) - rhs.begin());
    if (from == rhs.size() || !site.slotOf(host).valid()) continue;
    const auto spans = grammar.rhsSpans(host);
    const syntax::TokenId first = outline.tokenAt(spans[from].begin);
    const bool tagged = outline.is(rewrite::before(first), syntax::TokenKind::Tag);
    const Span code{outline.span(tagged ? rewrite::before(first) : first).begin, pastLabel(spans[from])};
    const Offset slotEnd = outline.span(outline.slots()[site.slotOf(host)]).end;
    bool guess = false;
    for (std::size_t to = from + 1; to < rhs.size() && to <= from + kFarthest; ++to) {
      if (grammar.symbol(rhs[to]).origin == Origin::MidRule) break;
      const Span rest{pastLabel(spans[to]), slotEnd};
      // Past a nonterminal it runs after that one's actions; at the very end it sets the rule's value.
      guess = guess || !grammar.isTerminal(rhs[to]) || rest.empty();
      const Offset next = outline.span(outline.tokenAt(code.end)).begin;
      const std::string_view gap = Span{code.end, next}.in(site.subject.text);
      std::string moved = std::string(gap.empty() ? " " : gap).append(code.in(site.subject.text));
      const auto oldPosition = static_cast<std::int32_t>(from + 1);
      const auto newPosition = static_cast<std::int32_t>(to + 1);
      moved += renumbered(site, rest, [&](std::int32_t each) {
        if (each == oldPosition) return newPosition;
        return each > oldPosition && each <= newPosition ? each - 1 : each;
      });
      proposals.push_back({Remedy::MoveAction,
                           "Move the action past " + quotedName(grammar, rhs[to]),
                           {{{code.begin, next}, ""}, {rest, std::move(moved)}},
                           guess});
    }
  }
}

}  // namespace gls::ide
