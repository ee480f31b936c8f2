#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "analysis/ide/fixes/proposal.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/rewrite/transform.hpp"

namespace gls::ide {
namespace {

void proposeRemoval(const Site& site, RuleId rule, Remedy remedy, std::string title, Proposals& proposals) {
  const rewrite::SlotId slot = site.ownSlotOf(rule);
  if (!slot.valid()) return;
  rewrite::Writer writer = site.writer();
  writer.replace(slot, {});
  // A duplicate's action never runs. Any other may matter.
  const bool guess = remedy != Remedy::Duplicate && site.hasAction(slot);
  proposals.push_back({remedy, std::move(title) + (guess ? ", and its action" : ""), writer.finish(), guess});
}

/// None if the nonterminal has no such alternative.
RuleId alternativeOf(const Grammar& grammar, SymbolId lhs, const std::vector<SymbolId>& rhs) {
  for (const RuleId rule : grammar.rulesOf(lhs)) {
    if (std::ranges::equal(grammar.rhs(rule), rhs)) return rule;
  }
  return {};
}

/// `L → ε | L x`, or its mirror image.
bool isListOf(const Grammar& grammar, SymbolId list, SymbolId element) {
  return alternativeOf(grammar, list, {}).valid() && (alternativeOf(grammar, list, {list, element}).valid() ||
                                                      alternativeOf(grammar, list, {element, list}).valid());
}

/// Whether the symbol stands only in lists that may be empty without its help.
bool isOnlyListed(const Grammar& grammar, SymbolId symbol) {
  for (const RuleId rule : grammar.rules()) {
    const auto rhs = grammar.rhs(rule);
    if (std::ranges::count(rhs, symbol) == 0) continue;
    const SymbolId list = grammar.rule(rule).lhs;
    if (rhs.size() - std::ranges::count(rhs, list) != 1 || !isListOf(grammar, list, symbol)) return false;
  }
  return true;
}

/// Each removal keeps the language.
void proposeOneWayToBeEmpty(const Site& site, SymbolId symbol, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const RuleId empty = alternativeOf(grammar, symbol, {});
  if (!empty.valid()) return;
  const std::string name = quotedName(grammar, symbol);
  const auto removeEmpty = [&](const std::string& reason) {
    proposeRemoval(site, empty, Remedy::EmptyTwice,
                   fmt::format("Remove the empty alternative of {}, as {}", name, reason), proposals);
  };
  for (const RuleId rule : grammar.rulesOf(symbol)) {
    const auto rhs = grammar.rhs(rule);
    if (rhs.size() == 1 && isListOf(grammar, symbol, rhs[0])) {
      proposeRemoval(site, rule, Remedy::EmptyTwice,
                     fmt::format("Remove {}, which the empty list already gives", spokenRule(grammar, rule)),
                     proposals);
    } else if (!rhs.empty() && std::ranges::all_of(rhs, [&](SymbolId used) {
                 return used != symbol && grammar.nullable(used);
               })) {
      removeEmpty(spokenSymbols(grammar, rhs) + " can be empty");
    }
  }
  if (grammar.rulesOf(symbol).size() > 1 && isOnlyListed(grammar, symbol))
    removeEmpty("its list can be empty");
}

/// `[ x ]` or `x?` around what can be empty anyway.
void proposePlainOption(const Site& site, SymbolId nullable, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  const rewrite::Outline& outline = site.outline;
  for (const RuleId rule : grammar.rules()) {
    for (std::size_t at = 0; at < grammar.rhs(rule).size(); ++at) {
      const Span span = grammar.rhsSpans(rule)[at];
      if (grammar.rhs(rule)[at] != nullable || span.empty()) continue;
      const syntax::TokenId first = outline.tokenAt(span.begin);
      const syntax::TokenId next = outline.tokenAt(span.end);
      std::vector<TextEdit> edits;
      if (outline.is(next, syntax::TokenKind::Postfix) && outline.typed(next) == "?") {
        edits = {{{span.end, outline.span(next).end}, ""}};
      } else if (outline.is(next, syntax::TokenKind::Close) && outline.typed(rewrite::before(first)) == "[") {
        edits = {{{outline.span(rewrite::before(first)).begin, span.begin}, ""},
                 {{span.end, outline.span(next).end}, ""}};
      }
      if (edits.empty()) continue;
      proposals.push_back(
          {Remedy::EmptyTwice,
           fmt::format("Drop the option around {}, which can be empty", quotedName(grammar, nullable)),
           std::move(edits)});
    }
  }
}

void proposeInlining(const Site& site, const std::vector<SymbolId>& symbols, Proposals& proposals) {
  // More would make the grammar harder to read than the conflict does.
  constexpr std::size_t kMostAlternatives = 8;
  for (const SymbolId symbol : symbols) {
    if (site.grammar.symbol(symbol).origin != Origin::Written) return;
    if (site.grammar.rulesOf(symbol).size() > kMostAlternatives) return;
  }
  std::vector<TextEdit> edits = rewrite::inlineAll(site.subject, symbols).edits;
  if (edits.empty()) edits = inlinedAmongActions(site, symbols);
  proposals.push_back({Remedy::Inline, "Inline " + listedNames(site.grammar, symbols), std::move(edits)});
}

}  // namespace

void proposeRestructuring(const Site& site, const lr::ConflictGroup& group, Proposals& proposals) {
  const Grammar& grammar = site.grammar;
  // `Writer` lays out only rules that have an arrow and bars, and those dialects have `%empty`.
  if (!site.offers("%empty")) return;
  const SymbolId lhs = grammar.rule(group.rule).lhs;
  const SymbolId otherLhs = grammar.rule(group.other.rule).lhs;
  if (!group.shift && lhs == otherLhs &&
      std::ranges::equal(grammar.rhs(group.rule), grammar.rhs(group.other.rule)))
    return proposeRemoval(site, group.rule, Remedy::Duplicate, "Remove the duplicate alternative", proposals);

  std::set<SymbolId> involved{lhs, otherLhs};
  for (const Item item : site.automaton->kernel(group.states.front())) {
    involved.insert(grammar.rule(item.rule).lhs);
    if (grammar.next(item).valid()) involved.insert(grammar.next(item));
  }
  for (const SymbolId symbol : involved) {
    if (!grammar.nullable(symbol)) continue;
    proposeOneWayToBeEmpty(site, symbol, proposals);
    proposePlainOption(site, symbol, proposals);
  }

  std::vector<SymbolId> reduced{lhs};
  if (!group.shift && otherLhs != lhs) reduced.insert(reduced.begin(), otherLhs);
  for (const SymbolId symbol : reduced) {
    if (grammar.symbol(symbol).origin == Origin::MidRule) proposeLaterAction(site, symbol, proposals);
    proposeInlining(site, {symbol}, proposals);
  }
  if (reduced.size() > 1) proposeInlining(site, reduced, proposals);
}

}  // namespace gls::ide
