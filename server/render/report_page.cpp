#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/wording.hpp"
#include "analysis/run/shortest.hpp"
#include "server/render/attributes.hpp"
#include "server/render/parse_table.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

Table ruleTable(const Grammar& grammar) {
  std::vector<TableRow> rows;
  for (const RuleId rule : grammar.rules())
    rows.push_back({{std::to_string(rule.value())}, {show(grammar, rule)}});
  return tableOf({}, std::move(rows));
}

Table setTable(const Grammar& grammar, const FirstFollow& sets) {
  // One more than is shown, so that a longer one gets its mark.
  constexpr std::size_t kSampleLength = 11;
  const run::Shortest shortest(grammar);
  const auto braced = [&](const TokenSet& tokens, bool withEmpty) {
    return "{ " + spelt(grammar, tokens) + (tokens.empty() ? "" : " ") + (withEmpty ? "ε }" : "}");
  };
  std::vector<TableRow> rows;
  for (const SymbolId symbol : reportedNonterminals(grammar)) {
    rows.push_back(
        {{grammar.name(symbol)},
         {grammar.nullable(symbol) ? "yes" : "no"},
         {braced(sets.first(symbol), grammar.nullable(symbol))},
         {braced(sets.follow(symbol), false)},
         {shortest.exists(symbol) ? ide::spokenSymbols(grammar, shortest.sentence(symbol, kSampleLength))
                                  : "(none)"}});
  }
  return tableOf({{""}, {"nullable"}, {"FIRST"}, {"FOLLOW"}, {"shortest"}}, std::move(rows));
}

Table classTable(const Grammar& grammar, std::span<const explain::Membership> classes) {
  std::vector<TableRow> rows;
  for (const explain::Membership& each : classes) {
    const char* answer = each.holds() ? "yes" : "no";
    rows.push_back({{std::string(titleOf(each.algorithm))},
                    {each.refusal.empty() ? answer : "unknown"},
                    {describeMiss(grammar, each)}});
  }
  return tableOf({}, std::move(rows));
}

std::string reductionBy(const Grammar& grammar, RuleId rule) {
  return fmt::format("reduce by {} ({})", rule.value(), show(grammar, rule));
}

/// What the parser does where it would shift the token.
std::string shiftOf(const lr::Automaton& automaton, lr::StateId state, SymbolId token) {
  const lr::StateId target = automaton.successor(state, token);
  return target.valid() ? fmt::format("shift to {}", target.value()) : "accept";
}

/// One state's row of the parse table.
Table actionList(const lr::Automaton& automaton, lr::StateId state) {
  const Grammar& grammar = automaton.grammar();
  const lr::Actions actions = automaton.actions(state);
  std::vector<TableRow> rows;
  const auto add = [&](const std::string& on, std::string action) {
    rows.push_back({{"on " + on}, {std::move(action)}});
  };
  actions.shifts.forEach([&](SymbolId token) { add(grammar.name(token), shiftOf(automaton, state, token)); });
  for (const auto& [rule, lookahead] : actions.reductions) {
    if (!lookahead.empty()) add(spelt(grammar, lookahead), reductionBy(grammar, rule));
  }
  for (const lr::Settlement& settlement : actions.settlements) {
    if (settlement.winner == lr::Winner::Neither)
      add(grammar.name(settlement.token), "error (nonassociative)");
  }
  for (const auto& [symbol, target] : automaton.transitions(state)) {
    if (!grammar.isTerminal(symbol)) add(grammar.name(symbol), fmt::format("go to {}", target.value()));
  }
  const Item first = automaton.kernel(state).front();
  if (grammar.policy().shiftsEndMarker && grammar.isStartRule(first.rule) && !grammar.next(first).valid()) {
    rows.push_back({{"accept"}});
  }
  return tableOf({}, std::move(rows));
}

void printStates(Page& page, const lr::Automaton& automaton) {
  const bool small = fitsTable(automaton.grammar());
  for (const lr::StateId state : automaton.states()) {
    const bool inConflict =
        std::ranges::binary_search(automaton.verdict().clashes, state, {}, &lr::Clash::state);
    page.heading(fmt::format("State {}{}", state.value(), inConflict ? " (conflict)" : ""));
    page.table(itemTable(automaton, state, small));
    if (small) continue;
    if (const Table actions = actionList(automaton, state); actions.rowCount > 0) page.table(actions);
  }
}

Table conflictTable(const lr::Automaton& automaton) {
  const Grammar& grammar = automaton.grammar();
  std::vector<TableRow> rows;
  for (const lr::Conflict& conflict : lr::conflictsOf(automaton)) {
    std::string choices = conflict.shift ? shiftOf(automaton, conflict.state, conflict.token) : "";
    for (const RuleId rule : conflict.rules)
      choices.append(choices.empty() ? "" : ", or ").append(reductionBy(grammar, rule));
    rows.push_back({{fmt::format("state {}", conflict.state.value())},
                    {"on " + grammar.name(conflict.token)},
                    {choices}});
  }
  return tableOf({}, std::move(rows));
}

Table conflictTable(const ll::Table& table) {
  const Grammar& grammar = table.grammar();
  std::vector<TableRow> rows;
  for (const SymbolId symbol : grammar.nonterminals()) {
    for (const ll::Clash& clash : ll::clashesOf(table, symbol)) {
      rows.push_back({{std::string(ll::titleOf(clash.kind))},
                      {"on " + spelt(grammar, clash.tokens)},
                      {show(grammar, clash.rival) + ", or " + show(grammar, clash.rule)}});
    }
  }
  return tableOf({}, std::move(rows));
}

bool hasPrecedence(const Grammar& grammar) {
  bool found = false;
  for (const SymbolId token : grammar.terminals())
    found = found || grammar.symbol(token).precedence.level > 0;
  return found;
}

}  // namespace

std::vector<SymbolId> reportedNonterminals(const Grammar& grammar) {
  std::vector<SymbolId> symbols;
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (symbol != grammar.acceptSymbol() && !grammar.rulesOf(symbol).empty()) symbols.push_back(symbol);
  }
  return symbols;
}

bool fitsTable(const Grammar& grammar) {
  constexpr std::size_t kMostColumns = 50;
  return grammar.symbolCount() <= kMostColumns;
}

bool showsLookahead(const lr::Automaton& automaton, Item item) {
  const Grammar& grammar = automaton.grammar();
  if (automaton.algorithm() == Algorithm::Lr0) return false;
  if (grammar.policy().shiftsEndMarker && grammar.isStartRule(item.rule)) return false;
  return automaton.algorithm() != Algorithm::Slr || !grammar.next(item).valid();
}

std::string spelt(const Grammar& grammar, const TokenSet& tokens) {
  std::vector<SymbolId> ordered = tokens.elements();
  if (tokens.contains(kEndMarker)) std::rotate(ordered.begin(), ordered.begin() + 1, ordered.end());
  return ordered.empty() ? "" : show(grammar, ordered);
}

std::string describeMiss(const Grammar& grammar, const explain::Membership& membership) {
  if (const auto& clash = membership.llWitness) {
    return fmt::format("{}: {}, or {}", ide::conflictTitle(grammar, *clash),
                       ide::spokenRule(grammar, clash->rival), ide::spokenRule(grammar, clash->rule));
  }
  if (!membership.lrWitness) return membership.refusal;
  const auto& [automaton, conflict, shifted] = *membership.lrWitness;
  std::vector<std::string> choices;
  if (shifted)
    choices.push_back((grammar.next(*shifted).valid() ? "shift " : "accept ") +
                      ide::spokenItem(grammar, *shifted));
  for (const RuleId rule : conflict.rules) choices.push_back("reduce " + ide::spokenRule(grammar, rule));
  return fmt::format("{} {} on {}: {}",
                     automaton == membership.algorithm ? "state" : std::string(titleOf(automaton)) + " state",
                     conflict.state.value(), ide::quotedName(grammar, conflict.token),
                     fmt::join(choices, ", or "));
}

Table itemTable(const lr::Automaton& automaton, lr::StateId state, bool whole) {
  // In a large grammar, each of thousands of states has hundreds of items.
  constexpr std::size_t kLongestClosureShown = 40;
  const Grammar& grammar = automaton.grammar();
  std::vector<TableRow> rows;
  const auto add = [&](const char* title, std::span<const Item> items) {
    for (const Item item : items) {
      TableRow& row =
          rows.emplace_back(TableRow{{item == items.front() ? title : ""}, {show(grammar, item)}});
      if (!whole) continue;
      if (automaton.algorithm() != Algorithm::Lr0) {
        row.push_back({showsLookahead(automaton, item)
                           ? "{ " + spelt(grammar, automaton.lookahead(state, item)) + " }"
                           : ""});
      }
      const SymbolId next = grammar.next(item);
      const lr::StateId target = next.valid() ? automaton.successor(state, next) : lr::StateId{};
      row.push_back({target.valid() ? fmt::format("go to {}", target.value()) : ""});
    }
  };
  const std::vector<Item> kernel = automaton.kernel(state);
  const std::vector<Item> closure = lr::closureOf(grammar, kernel);
  add("kernel", kernel);
  if (whole || closure.size() <= kLongestClosureShown) {
    add("closure", closure);
  } else {
    rows.push_back({{"closure"}, {ide::counted(closure.size(), "item")}});
  }
  return tableOf({}, std::move(rows));
}

void printReport(Page& page, const ide::Document& document, const std::set<ReportPart>& parts,
                 std::span<const explain::Membership> classes) {
  if (document.grammar() == nullptr) return;
  const Grammar& grammar = *document.grammar();
  const auto section = [&](std::string_view title, const Table& table) {
    if (table.rowCount == 0) return;
    page.heading(title);
    page.table(table);
  };
  if (parts.contains(ReportPart::Rules)) section("Rules", ruleTable(grammar));
  if (parts.contains(ReportPart::Sets)) section("Sets", setTable(grammar, *document.firstFollow()));
  if (parts.contains(ReportPart::Classes)) {
    section(hasPrecedence(grammar) ? "Classes, without precedence" : "Classes", classTable(grammar, classes));
    if (grammar.semantics() != nullptr) printAttributes(page, grammar);
  }
  if (const lr::Automaton* automaton = document.automaton()) {
    if (parts.contains(ReportPart::States)) printStates(page, *automaton);
    if (parts.contains(ReportPart::ParseTable)) section("ACTION and GOTO", actionGotoTable(*automaton));
    if (parts.contains(ReportPart::Conflicts)) section("Conflicts", conflictTable(*automaton));
  }
  if (const ll::Table* table = document.predictiveTable()) {
    if (parts.contains(ReportPart::ParseTable)) section("Predictive table", predictiveTable(*table));
    if (parts.contains(ReportPart::Conflicts)) section("Conflicts", conflictTable(*table));
  }
}

}  // namespace gls::server
