#include "analysis/explain/search/items.hpp"

#include <algorithm>

namespace gls::explain::search {

Items::Items(const Grammar& grammar)
    : grammar_(&grammar),
      sets_(grammar),
      beginningWith_(grammar.symbolCount()),
      rowSize_(bits::wordsFor(grammar.terminalCount())) {
  for (const RuleId rule : grammar.rules()) addRule(rule);
  findAhead();
}

void Items::addRule(RuleId rule) {
  std::vector<SymbolId> rhs(grammar_->rhs(rule).begin(), grammar_->rhs(rule).end());
  if (grammar_->isStartRule(rule) && !grammar_->policy().shiftsEndMarker) rhs.push_back(kEndMarker);
  const SymbolId lhs = grammar_->rule(rule).lhs;
  const auto isSolid = [this](SymbolId symbol) { return !grammar_->nullable(symbol); };
  const auto allSolid = static_cast<std::uint32_t>(std::ranges::count_if(rhs, isSolid));

  firstOfRule_.add(ItemId(entries_.size()));
  Entry entry{.item = {rule, 0}, .lhs = lhs, .solid = allSolid};
  for (const SymbolId symbol : rhs) {
    entry.next = symbol;
    const ItemId id = entries_.add(entry);
    if (entry.solid == allSolid) beginningWith_[symbol].push_back(id);
    if (isSolid(symbol)) --entry.solid;
    ++entry.item.dot;
  }
  entry.next = {};
  entries_.add(entry);
}

void Items::findAhead() {
  ahead_.resize(entries_.size() * rowSize_);
  for (std::size_t at = entries_.size(); at-- > 0;) {
    const Entry& entry = entries_[ItemId(at)];
    const bits::Row row(ahead_.data() + at * rowSize_, rowSize_);
    bits::unite(row, (entry.next.valid() ? sets_.first(entry.next) : sets_.follow(entry.lhs)).row());
    if (entry.next.valid() && grammar_->nullable(entry.next)) bits::unite(row, ahead(ItemId(at + 1)));
  }
}

bool Items::leadsTo(ItemId id, SymbolId token) const {
  for (; entries_[id].next.valid(); id = id.next()) {
    if (sets_.first(entries_[id].next).contains(token)) return true;
    if (!grammar_->nullable(entries_[id].next)) break;
  }
  return false;
}

}  // namespace gls::explain::search
