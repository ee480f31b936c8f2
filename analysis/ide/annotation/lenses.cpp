#include "analysis/ide/annotation/lenses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/explain/working/classes.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/ide/navigation/names.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

/// `LALR(1) · 12 states · no conflicts`
std::string verdictTitle(const Document& document) {
  const Summary& summary = document.summary();
  const std::string_view algorithm = titleOf(summary.algorithm);
  if (!summary.complete) return fmt::format("{} · building the states", algorithm);
  if (!document.construction().refusal().empty()) return fmt::format("{} · too large", algorithm);
  const std::size_t count = summary.shiftReduce + summary.reduceReduce + summary.ll1Conflicts;
  const std::string conflicts = count == 0 ? "no conflicts" : counted(count, "conflict");
  if (document.automaton() == nullptr) return fmt::format("{} · {}", algorithm, conflicts);
  return fmt::format("{} · {} · {}", algorithm, counted(summary.stateCount, "state"), conflicts);
}

/// `class: SLR(1), not LR(0), not LL(1)`; empty where it is not worked out.
std::string classTitle(const Document& document) {
  constexpr std::size_t kMostStates = 4 * kMostRulesClassified;
  const Grammar& grammar = *document.grammar();
  if (grammar.marks() != nullptr || grammar.rules().size() > kMostRulesClassified + 1 ||
      document.summary().stateCount > kMostStates || !document.construction().refusal().empty()) {
    return {};
  }
  const std::vector<explain::Membership> classes =
      explain::classify(document.construction().snapshot().grammar);
  if (std::ranges::any_of(classes, [](const auto& each) { return !each.refusal.empty(); })) return {};
  const auto least =
      std::find_if(classes.begin() + 1, classes.end(), [](const auto& each) { return each.holds(); });
  bool hasPrecedence = false;
  for (const SymbolId id : grammar.terminals())
    hasPrecedence = hasPrecedence || grammar.symbol(id).precedence.level > 0;

  std::string title = hasPrecedence ? "class without precedence: " : "class: ";
  if (least != classes.end()) title += fmt::format("{}, ", titleOf(least->algorithm));
  if (least != classes.begin() + 1) title += fmt::format("not {}, ", titleOf(least[-1].algorithm));
  return title + (classes.front().holds() ? "LL(1)" : "not LL(1)");
}

struct ConflictTally {
  std::size_t count = 0;
  Offset first = UINT32_MAX;
};

/// The cells of the table in which one of a rule's alternatives competes to be reduced or predicted.
IndexVector<EntityId, ConflictTally> tallyConflicts(const Document& document, const Names& names) {
  const Grammar& grammar = *document.grammar();
  IndexVector<EntityId, ConflictTally> tallies(names.entities().size());
  const auto note = [&](RuleId rule) {
    const Span span = rule.valid() ? grammar.rule(rule).span : Span{};
    const EntityId owner = span.empty() ? EntityId{} : names.ownerAt(span.begin);
    if (owner.valid()) tallies[owner].first = std::min(tallies[owner].first, span.begin);
    return owner;
  };
  if (const ll::Table* table = document.predictiveTable()) {
    for (const SymbolId symbol : grammar.nonterminals()) {
      if (table->contested(symbol).empty()) continue;
      const EntityId owner = note(grammar.rulesOf(symbol).front());
      if (owner.valid()) tallies[owner].count += table->contested(symbol).size();
    }
  }
  if (document.automaton() == nullptr || !document.summary().complete) return tallies;
  std::map<std::pair<EntityId, lr::StateId>, TokenSet> cells;
  for (const lr::Clash& clash : document.automaton()->verdict().clashes) {
    for (const EntityId owner : {note(clash.rule), note(clash.rival)}) {
      if (owner.valid())
        cells.try_emplace({owner, clash.state}, clash.tokens).first->second.unite(clash.tokens);
    }
  }
  for (const auto& [key, tokens] : cells) tallies[key.first].count += tokens.size();
  return tallies;
}

bool isStartSymbol(const Grammar& grammar, SymbolId symbol) {
  const auto derives = [&](RuleId rule) { return std::ranges::count(grammar.rhs(rule), symbol) > 0; };
  return symbol == grammar.acceptSymbol() ||
         std::ranges::any_of(grammar.rulesOf(grammar.acceptSymbol()), derives);
}

}  // namespace

std::vector<Lens> lensesOf(const Document& document, LensChoice choice) {
  std::vector<Lens> lenses;
  const Names names(sourceOf(document));
  if (names.sections().empty()) return lenses;
  if (choice.grammarClass) {
    const Span top = names.sections().front().head;
    for (const std::string& title : {verdictTitle(document), classTitle(document)}) {
      if (!title.empty()) lenses.push_back({top, Lens::Kind::Class, title, top.begin});
    }
  }
  IndexVector<EntityId, std::size_t> calls(names.entities().size());
  for (const Use& use : names.uses()) calls[use.entity] += use.role == Use::Role::Call ? 1 : 0;
  const IndexVector<EntityId, ConflictTally> conflicts =
      choice.conflicts ? tallyConflicts(document, names) : IndexVector<EntityId, ConflictTally>(calls.size());

  for (const auto& [span, head, id] : names.sections()) {
    if (names[id].span != head) continue;
    // A rule within another is used just there.
    if (choice.uses && !names.at(head.begin)->owner.valid()) {
      const bool start = calls[id] == 0 && isStartSymbol(*document.grammar(), names[id].symbol);
      const std::string title = start            ? "start symbol"
                                : calls[id] == 0 ? "no uses"
                                                 : counted(calls[id], "use");
      lenses.push_back({head, Lens::Kind::Uses, title, head.begin});
    }
    if (conflicts[id].count > 0) {
      lenses.push_back(
          {head, Lens::Kind::Conflicts, counted(conflicts[id].count, "conflict"), conflicts[id].first});
    }
  }
  return lenses;
}

}  // namespace gls::ide
