#include "analysis/grammar/grammar.hpp"

#include <algorithm>
#include <numeric>

#include "analysis/text/shift.hpp"

namespace gls {
namespace {

/// Adds to `marked` every nonterminal that derives a string of marked symbols. Linear: a rule waits for one
/// unmarked symbol at a time, and goes on from there when that is marked.
void markDeriving(const Grammar& grammar, BitSet<SymbolId>& marked) {
  IndexVector<SymbolId, RuleId> firstWaiting(grammar.symbolCount());
  IndexVector<RuleId, Item> nextWaiting(grammar.allRules().size());
  std::vector<SymbolId> fresh;
  const auto advance = [&](RuleId rule, std::uint32_t dot) {
    const SymbolId lhs = grammar.rule(rule).lhs;
    if (marked.contains(lhs)) return;
    const auto rhs = grammar.rhs(rule);
    while (dot < rhs.size() && marked.contains(rhs[dot])) ++dot;
    if (dot < rhs.size()) {
      nextWaiting[rule] = {std::exchange(firstWaiting[rhs[dot]], rule), dot};
    } else {
      marked.insert(lhs);
      fresh.push_back(lhs);
    }
  };
  for (const RuleId rule : grammar.allRules()) advance(rule, 0);
  while (!fresh.empty()) {
    RuleId rule = firstWaiting[fresh.back()];
    fresh.pop_back();
    while (rule.valid()) {
      const Item waiting = nextWaiting[rule];
      advance(rule, waiting.dot);
      rule = waiting.rule;
    }
  }
}

}  // namespace

Grammar::Grammar(Draft draft) : parts_(std::move(draft)), ruleCount_(parts_.rules.size()) {
  numberSymbols();
  indexRules();
  nullable_ = productive_ = useful_ = BitSet<SymbolId>(symbolCount());
  markDeriving(*this, nullable_);
  for (const SymbolId terminal : terminals()) productive_.insert(terminal);
  markDeriving(*this, productive_);
  findUseful();
  if (policy().dropsUselessRules) dropUselessRules();
}

Grammar Grammar::shifted(Change change) const {
  Grammar copy = *this;
  Draft& parts = copy.parts_;
  for (Symbol& each : parts.symbols) shift(each.span, change);
  for (Rule& each : parts.rules) {
    shift(each.head, change);
    shift(each.span, change);
  }
  for (Span& span : parts.rhsSpans) shift(span, change);
  for (Mention& mention : parts.mentions) shift(mention.span, change);
  for (Expectation& expectation : parts.expectations) shift(expectation.span, change);
  for (SentenceTest& test : parts.sentenceTests) {
    shift(test.span, change);
    shift(test.sentence, change);
  }
  return copy;
}

bool Grammar::useful(RuleId id) const {
  return useful(rule(id).lhs) && std::ranges::all_of(rhs(id), [this](SymbolId s) { return productive(s); });
}

void Grammar::numberSymbols() {
  terminalCount_ = std::ranges::count_if(parts_.symbols, &Symbol::terminal);
  if (std::ranges::is_partitioned(parts_.symbols, &Symbol::terminal)) return;
  IndexVector<SymbolId, SymbolId> numbers;
  numbers.reserve(symbolCount());
  std::size_t terminal = 0;
  std::size_t nonterminal = terminalCount_;
  for (const Symbol& each : parts_.symbols) numbers.emplace_back(each.terminal ? terminal++ : nonterminal++);
  std::ranges::stable_partition(parts_.symbols, &Symbol::terminal);
  for (SymbolId& id : parts_.rhs) id = numbers[id];
  for (Mention& mention : parts_.mentions) mention.symbol = numbers[mention.symbol];
  for (Rule& each : parts_.rules) {
    each.lhs = numbers[each.lhs];
    if (each.precedenceSymbol.valid()) each.precedenceSymbol = numbers[each.precedenceSymbol];
  }
}

void Grammar::indexRules() {
  rulesBegin_.assign(symbolCount() + 1, 0);
  for (const RuleId id : rules()) ++rulesBegin_[rule(id).lhs];
  std::partial_sum(rulesBegin_.begin(), rulesBegin_.end(), rulesBegin_.begin());
  rulesByLhs_.resize(ruleCount_);
  for (std::size_t at = ruleCount_; at-- > 0;) rulesByLhs_[--rulesBegin_[rule(RuleId(at)).lhs]] = RuleId(at);
}

void Grammar::findUseful() {
  if (!productive(acceptSymbol())) return;
  const bool allProductive = productive_.size() == symbolCount();
  std::vector<SymbolId> reached{acceptSymbol()};
  useful_.insert(acceptSymbol());
  while (!reached.empty()) {
    const SymbolId lhs = reached.back();
    reached.pop_back();
    for (const RuleId id : rulesOf(lhs)) {
      if (!allProductive && !useful(id)) continue;
      for (const SymbolId used : rhs(id)) {
        if (useful(used)) continue;
        useful_.insert(used);
        if (!isTerminal(used)) reached.push_back(used);
      }
    }
  }
}

void Grammar::dropUselessRules() {
  bool allUseful = true;
  for (const SymbolId id : nonterminals()) allUseful = allUseful && useful(id);
  if (allUseful) return;

  IndexVector<RuleId, RuleId> numbers(parts_.rules.size());
  IndexVector<RuleId, Rule> ordered;
  ordered.reserve(parts_.rules.size());
  // Start rules stay, so that there always is an automaton.
  for (const RuleId id : allRules()) {
    if (isStartRule(id) || useful(id)) numbers[id] = ordered.add(rule(id));
  }
  ruleCount_ = ordered.size();
  for (const RuleId id : allRules()) {
    if (!numbers[id].valid()) numbers[id] = ordered.add(rule(id));
  }
  parts_.rules = std::move(ordered);
  for (Expectation& expectation : parts_.expectations) {
    if (expectation.rule.valid()) expectation.rule = numbers[expectation.rule];
  }
  indexRules();
}

std::string show(const Grammar& grammar, RuleId rule) {
  const auto rhs = grammar.rhs(rule);
  return grammar.name(grammar.rule(rule).lhs) + " → " + (rhs.empty() ? "ε" : show(grammar, rhs));
}

std::string show(const Grammar& grammar, Item item) {
  const auto rhs = grammar.rhs(item.rule);
  std::string text = grammar.name(grammar.rule(item.rule).lhs) + " →";
  for (std::size_t at = 0; at <= rhs.size(); ++at) {
    if (at == item.dot) text += " •";
    if (at < rhs.size()) text.append(" ").append(grammar.name(rhs[at]));
  }
  return text;
}

std::string show(const Grammar& grammar, std::span<const SymbolId> symbols) {
  std::string text;
  for (const SymbolId symbol : symbols) text.append(text.empty() ? "" : " ").append(grammar.name(symbol));
  return text;
}

}  // namespace gls
