#include "analysis/ide/fixes/proposal.hpp"

#include <algorithm>

#include "analysis/grammar/vocabulary.hpp"

namespace gls::ide {

Site::Site(const rewrite::Subject& version, const Reader& itsReader, const lr::Automaton* itsAutomaton)
    : subject(version),
      grammar(version.grammar),
      reader(itsReader),
      automaton(itsAutomaton),
      outline(version.text, version.tree),
      style(outline) {}

rewrite::SlotId Site::slotOf(RuleId rule) const {
  if (grammar.rule(rule).head.empty()) return {};
  const rewrite::SlotId slot = outline.slotAt(grammar.rule(rule).span.begin);
  return slot.valid() && !outline.rules()[outline.slots()[slot].rule].broken ? slot : rewrite::SlotId{};
}

rewrite::SlotId Site::ownSlotOf(RuleId rule) const {
  const Rule& typed = grammar.rule(rule);
  const auto shares = [&](RuleId other) { return other != rule && grammar.rule(other).span == typed.span; };
  if (grammar.symbol(typed.lhs).origin != Origin::Written) return {};
  return std::ranges::any_of(grammar.rulesOf(typed.lhs), shares) ? rewrite::SlotId{} : slotOf(rule);
}

bool Site::hasAction(rewrite::SlotId slot) const {
  const rewrite::Slot& place = outline.slots()[slot];
  for (const syntax::TokenId token : rewrite::tokensFrom(place.first, place.last)) {
    if (outline.is(token, syntax::TokenKind::Code)) return true;
  }
  return false;
}

std::string Site::typed(SymbolId token) const {
  for (const RuleId rule : grammar.rules()) {
    const auto rhs = grammar.rhs(rule);
    for (std::size_t at = 0; at < rhs.size(); ++at) {
      const Span span = grammar.rhsSpans(rule)[at];
      if (rhs[at] == token && !span.empty()) return std::string(span.in(subject.text));
    }
  }
  return grammar.name(token);
}

bool Site::offers(std::string_view directive) const {
  return keywordNamed(vocabularyOf(subject.dialect.name).directives, directive) != nullptr;
}

}  // namespace gls::ide
