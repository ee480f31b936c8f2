#include "server/panel/text_views.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "analysis/ide/hover/explanation.hpp"
#include "analysis/ide/hover/item_set.hpp"
#include "analysis/ide/hover/predictive.hpp"
#include "analysis/ide/wording.hpp"
#include "server/render/parse_table.hpp"
#include "server/render/report.hpp"
#include "server/render/trial.hpp"

namespace gls::server {
namespace {

/// Up to this many states, or rows of a table, are shown whole.
constexpr std::size_t kMostShownWhole = 200;
/// Of more, this many are shown.
constexpr std::size_t kShownOfMany = 12;

ide::Lines printableLines(ide::Lines lines) {
  for (std::string& line : lines) line = printable(line);
  return lines;
}

template <class Print>
ide::Lines linesOfPage(Print print) {
  std::stringstream text;
  print(*textPage(text, Palette()));
  ide::Lines lines;
  for (std::string line; std::getline(text, line);) lines.push_back(line);
  return lines;
}

/// Those rows, without the columns that are empty in them all.
Table rowsOfTable(const Table& table, std::size_t first, std::size_t last) {
  std::vector<TableRow> whole;
  for (std::size_t row = first; row < last; ++row) whole.push_back(table.row(row));
  TableRow header;
  std::vector<TableRow> rows(whole.size());
  for (std::size_t column = 0; column < table.columnCount; ++column) {
    if (std::ranges::all_of(whole, [column](const TableRow& row) { return row[column].text.empty(); }))
      continue;
    header.push_back(table.header[column]);
    for (std::size_t row = 0; row < rows.size(); ++row) rows[row].push_back(std::move(whole[row][column]));
  }
  return tableOf(std::move(header), std::move(rows));
}

Span placeOfState(const lr::Automaton& automaton, lr::StateId state) {
  return ide::placeOf(automaton.grammar(), automaton.kernel(state).front());
}

}  // namespace

TextView statesView(const ide::Document& document, const ide::Focus& focus) {
  constexpr std::size_t kMostItems = 40;
  if (document.automaton() == nullptr) return {{{"An LL(1) parser has no states. See its table."}}};
  const lr::Automaton& automaton = *document.automaton();
  std::vector<lr::StateId> shown = focus.states.empty() ? std::vector{lr::kStartState} : focus.states;
  const lr::StateId current = shown.front();
  TextView view;
  if (automaton.stateCount() <= kMostShownWhole) {
    shown.clear();
    for (const lr::StateId state : automaton.states()) shown.push_back(state);
  } else if (focus.item && !focus.states.empty()) {
    view.push_back({printableLines({fmt::format("{} with {}{}", ide::counted(shown.size(), "state"),
                                                ide::spokenItem(automaton.grammar(), *focus.item),
                                                shown.size() > kShownOfMany ? "; the first are:" : ":"),
                                    ""})});
    shown.resize(std::min(shown.size(), kShownOfMany));
  }
  for (const lr::StateId state : shown) {
    ide::Lines lines =
        ide::showItemSet(automaton, {state, kMostItems, [&](Item item) { return item == focus.item; }});
    std::vector<std::string> moves;
    for (const auto& [symbol, target] : automaton.transitions(state))
      moves.push_back(fmt::format("{} ⇒ I{}", ide::spokenName(automaton.grammar(), symbol), target.value()));
    lines.push_back(ide::showWayTo(automaton, state));
    if (!moves.empty()) lines.push_back("goes on: " + ide::fitted(moves, "   ", ide::kHoverWidth));
    lines.emplace_back();
    view.push_back({printableLines(std::move(lines)), placeOfState(automaton, state), state == current});
  }
  return view;
}

TextView tableView(const ide::Document& document, const ide::Focus& focus) {
  const Grammar& grammar = *document.grammar();
  const lr::Automaton* automaton = document.automaton();
  const std::vector<SymbolId> nonterminals = reportedNonterminals(grammar);
  const Table table =
      automaton != nullptr ? actionGotoTable(*automaton) : predictiveTable(*document.predictiveTable());
  std::size_t current = focus.states.empty() ? 0 : focus.states.front().value();
  if (const auto row = std::ranges::find(nonterminals, focus.nonterminal);
      automaton == nullptr && row != nonterminals.end()) {
    current = row - nonterminals.begin();
  }
  const bool whole = table.rowCount <= kMostShownWhole;
  const std::size_t first = whole ? 0 : current - std::min(current, kShownOfMany / 2);
  const std::size_t last = whole ? table.rowCount : std::min(table.rowCount, first + kShownOfMany);
  const ide::Lines lines =
      linesOfPage([&](Page& page) { page.table(whole ? table : rowsOfTable(table, first, last)); });

  TextView view{{{lines.front()}}};
  for (std::size_t row = first; row < last; ++row) {
    const Span source = automaton != nullptr ? placeOfState(*automaton, lr::StateId(row))
                                             : grammar.symbol(nonterminals[row]).span;
    view.push_back({{lines[row - first + 1]}, source, row == current});
  }
  if (!whole) {
    view.push_back({{"", fmt::format("{} of {} rows, around the cursor's, without empty columns",
                                     last - first, table.rowCount)}});
  }
  return view;
}

ide::Lines conflictReason(const ide::Document& document, const ide::ListedConflict& conflict) {
  constexpr run::Canvas kCanvas{.width = ide::kHoverWidth, .height = 40};
  const Grammar& grammar = *document.grammar();
  if (const ll::Table* table = document.predictiveTable()) {
    const RuleId rule = conflict.group.rule;
    return ide::showLl1Conflict(*table, {grammar, *document.firstFollow()}, grammar.rule(rule).lhs, rule);
  }
  if (conflict.explanation == nullptr)
    return {conflict.searching ? "The search for an example is under way." : "No example was searched for."};
  return ide::showExplanation(grammar, *conflict.explanation, kCanvas);
}

std::span<const ide::ListedConflict> conflictsExplained(const ide::Focus& focus,
                                                        std::span<const ide::ListedConflict> conflicts) {
  return focus.conflict ? conflicts.subspan(*focus.conflict, 1)
                        : conflicts.first(std::min(conflicts.size(), kShownOfMany));
}

TextView explainView(const ide::Document& document, const ide::Focus& focus,
                     std::span<const ide::ListedConflict> conflicts) {
  constexpr std::size_t kMostItems = 8;
  if (conflicts.empty()) return {{{"There are no conflicts."}}};
  const auto shown = conflictsExplained(focus, conflicts);
  TextView view;
  for (const ide::ListedConflict& conflict : shown) {
    ide::Lines lines;
    if (const lr::Automaton* automaton = document.automaton()) {
      const lr::StateId state = conflict.explanation != nullptr ? conflict.explanation->conflict.state
                                                                : conflict.group.states.front();
      lines = {conflict.title};
      ide::append(lines, ide::showItemSet(*automaton, {state, kMostItems}));
      lines.emplace_back();
    }
    ide::append(lines, conflictReason(document, conflict));
    lines.emplace_back();
    view.push_back({printableLines(std::move(lines)), document.grammar()->rule(conflict.group.rule).span});
  }
  if (shown.size() < conflicts.size()) {
    view.push_back({{ide::counted(conflicts.size() - shown.size(), "other conflict") +
                     ": put the cursor on one to see it"}});
  }
  return view;
}

TextView parseView(const ide::Document& document, const ide::Trial& trial) {
  const Grammar& grammar = *document.grammar();
  return {{linesOfPage([&](Page& page) {
    page.paragraph(ide::describeOutcome(grammar, trial));
    printSteps(page, grammar, trial, kMostShownWhole);
    if (trial.trace.accepted()) printParse(page, grammar, trial);
  })}};
}

}  // namespace gls::server
