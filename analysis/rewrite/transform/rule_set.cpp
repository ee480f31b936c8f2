#include "analysis/rewrite/transform/rule_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "analysis/base/components.hpp"

namespace gls::rewrite {

RuleSet::RuleSet(const Grammar& grammar, const Outline& outline, std::size_t budget)
    : grammar_(grammar), outline_(outline), budget_(budget), productions_(grammar.symbolCount()) {
  for (const RuleId id : grammar.allRules()) {
    const Rule& rule = grammar.rule(id);
    Production production{.rule = id};
    production.rhs.reserve(rule.rhsSize);
    for (std::size_t at = 0; at < rule.rhsSize; ++at) {
      const SymbolId symbol = grammar.rhs(id)[at];
      production.rhs.push_back({symbol, grammar.rhsSpans(id)[at]});
      if (grammar.isStartRule(id) && !grammar.isTerminal(symbol)) starts_.push_back(symbol);
    }
    if (!rule.head.empty()) production.slot = outline.slotAt(rule.span.begin);
    if (production.slot.valid() && isWritten(rule.lhs)) {
      const Slot& slot = outline.slots()[production.slot];
      for (const TokenId token : tokensFrom(slot.first, slot.last)) {
        if (!outline.is(token, TokenKind::Directive) || outline.typed(token) != "%prec") continue;
        TokenId symbol = token.next();
        while (outline.is(symbol, TokenKind::Comment)) symbol = symbol.next();
        production.precedence = outline.span(symbol);
      }
    }
    productions_[rule.lhs].push_back(std::move(production));
  }
  for (const SymbolId id : grammar.symbols()) facts_.add({grammar.nullable(id), grammar.productive(id)});
  findSolid();
}

void RuleSet::findSolid() {
  // What is productive and not nullable is solid, so only the nullable ones are in doubt.
  IndexVector<SymbolId, bool> solid(symbolCount());
  std::vector<Digraph::Edge> users;
  for (const SymbolId id : grammar_.symbols()) {
    solid[id] = facts_[id].productive && !facts_[id].nullable;
    if (!facts_[id].nullable) continue;
    for (const Production& production : productions_[id]) {
      if (!productive(production.rhs)) continue;
      for (const Use& use : production.rhs) users.push_back({use.symbol.value(), id.value()});
    }
  }
  const Digraph graph(symbolCount(), users);
  markReached(solid, [&](SymbolId id, auto visit) {
    for (const Digraph::Vertex user : graph.successors(id.value())) visit(SymbolId(user));
  });
  for (const SymbolId id : grammar_.symbols()) facts_[id].solid = solid[id];
}

bool RuleSet::isStart(SymbolId id) const {
  return id == grammar_.acceptSymbol() || std::ranges::find(starts_, id) != starts_.end();
}

bool RuleSet::hasUselessRule(SymbolId id) const {
  return std::ranges::any_of(productions_[id],
                             [&](const Production& each) { return !grammar_.useful(each.rule); });
}

bool RuleSet::nullable(std::span<const Use> uses) const {
  return std::ranges::all_of(uses, [&](const Use& use) { return facts_[use.symbol].nullable; });
}

bool RuleSet::productive(std::span<const Use> uses) const {
  return std::ranges::all_of(uses, [&](const Use& use) { return facts_[use.symbol].productive; });
}

void RuleSet::set(SymbolId id, Productions productions) {
  std::set<std::vector<SymbolId>> seen;
  const auto repeats = [&](const Production& production) {
    std::vector<SymbolId> symbols;
    symbols.reserve(production.rhs.size());
    for (const Use& use : production.rhs) symbols.push_back(use.symbol);
    return !seen.insert(std::move(symbols)).second;
  };
  for (const Production& each : productions) {
    if (each.rule.valid()) repeats(each);
  }
  std::erase_if(productions, [&](const Production& each) { return !each.rule.valid() && repeats(each); });
  if (!isNew(id)) originals_.try_emplace(id, std::move(productions_[id]));
  productions_[id] = std::move(productions);
}

SymbolId RuleSet::invent(SymbolId parent, std::string_view role, Facts facts) {
  spend(1);
  roots_.push_back(root(parent));
  facts_.add(facts);
  const SymbolId id = productions_.add({});
  inventions_.push_back({id, root(parent), root(parent), role});
  return id;
}

void RuleSet::inventStart(SymbolId start) {
  const SymbolId id = invent(start, "opt", facts_[start]);
  inventions_.back().start = true;
  set(id, {{{{start}}}, {}});
}

void RuleSet::spend(std::size_t symbols) {
  spent_ += symbols;
  if (spent_ > budget_) throw Refusal(fmt::format("the result is over the limit of {} new symbols", budget_));
}

bool RuleSet::slotHas(const Production& production, std::initializer_list<TokenKind> kinds) const {
  if (!production.rule.valid() || !production.slot.valid()) return false;
  const Slot& slot = outline_.slots()[production.slot];
  const auto tokens = outline_.tree().tokens.begin();
  return std::any_of(
      tokens + slot.first.value(), tokens + slot.last.value(), [&](const syntax::Token& token) {
        const bool prec = token.kind == TokenKind::Directive && token.span.in(outline_.text()) == "%prec";
        return !prec && std::ranges::find(kinds, token.kind) != kinds.end();
      });
}

bool RuleSet::hasAction(const Production& production) const { return slotHas(production, {TokenKind::Code}); }

bool RuleSet::hasOperators(const Production& production) const {
  return slotHas(production, {TokenKind::Open, TokenKind::Postfix});
}

std::string_view RuleSet::lock(const Production& production) const {
  if (!production.rule.valid()) return {};
  if (grammar_.isStartRule(production.rule)) return "is the start rule";
  if (!production.slot.valid() || outline_.rules()[outline_.slots()[production.slot].rule].broken)
    return "has a syntax error";
  if (hasAction(production)) return "has an action, which would have to be rewritten by hand";
  if (slotHas(production, {TokenKind::Directive})) return "has a directive that holds for it alone";
  return hasOperators(production) ? "has EBNF operators; convert it to BNF first" : "";
}

const Production* RuleSet::firstLocked(SymbolId id) const {
  for (const Production& production : productions_[id]) {
    if (!lock(production).empty()) return &production;
  }
  return nullptr;
}

std::string RuleSet::quoted(SymbolId id) const {
  id = root(id);
  if (isWritten(id) || productions_[id].empty() || !productions_[id].front().slot.valid())
    return fmt::format("'{}'", grammar_.name(id));
  const TypedRule& rule = outline_.rules()[outline_.slots()[productions_[id].front().slot].rule];
  return fmt::format("'{}'", outline_.typed(rule.head));
}

void RuleSet::note(SymbolId about, std::string message) {
  notes_.push_back({grammar_.symbol(root(about)).span, std::move(message)});
}

void RuleSet::noteLock(std::string_view outcome, SymbolId owner, const Production& production) {
  Note note{grammar_.rule(production.rule).span,
            fmt::format("{}: an alternative of {} {}", outcome, quoted(owner), lock(production))};
  if (notes_.empty() || notes_.back().message != note.message) notes_.push_back(std::move(note));
}

void RuleSet::reset() {
  for (auto& [id, productions] : std::exchange(originals_, {})) productions_[id] = std::move(productions);
  productions_.resize(grammar_.symbolCount());
  facts_.resize(grammar_.symbolCount());
  roots_.clear();
  inventions_.clear();
  notes_.clear();
  spent_ = 0;
  dropsCommas_ = false;
}

}  // namespace gls::rewrite
