#include "server/render/parse_table.hpp"

#include <fmt/format.h>

#include "server/render/report.hpp"

namespace gls::server {
namespace {

std::vector<SymbolId> terminalColumns(const Grammar& grammar) {
  std::vector<SymbolId> columns;
  for (const SymbolId token : grammar.terminals()) {
    if (token != kEndMarker) columns.push_back(token);
  }
  columns.push_back(kEndMarker);
  return columns;
}

TableRow headerOf(const Grammar& grammar, std::string corner, std::span<const SymbolId> columns) {
  TableRow header{{std::move(corner)}};
  for (const SymbolId symbol : columns) header.push_back({grammar.name(symbol)});
  return header;
}

void addEntry(TableCell& cell, std::string_view separator, std::string_view entry) {
  cell.marked = !cell.text.empty();
  cell.text.append(cell.marked ? separator : "").append(entry);
}

/// By symbol.
IndexVector<SymbolId, TableCell> cellsOf(const lr::Automaton& automaton, lr::StateId state) {
  const Grammar& grammar = automaton.grammar();
  IndexVector<SymbolId, TableCell> cells(grammar.symbolCount());
  for (const auto& [symbol, target] : automaton.transitions(state)) {
    cells[symbol].text = (grammar.isTerminal(symbol) ? "s" : "") + std::to_string(target.value());
  }
  for (const Item item : automaton.kernel(state)) {
    if (grammar.isStartRule(item.rule) && !grammar.next(item).valid()) cells[kEndMarker].text = "acc";
  }
  const lr::Actions actions = automaton.actions(state);
  for (const lr::Reduction& reduction : actions.reductions) {
    const std::string entry = fmt::format("r{}", reduction.rule.value());
    reduction.lookahead.forEach([&](SymbolId token) { addEntry(cells[token], "/", entry); });
  }
  for (const lr::Settlement& settlement : actions.settlements) {
    if (settlement.winner == lr::Winner::Neither && !cells[settlement.token].marked)
      cells[settlement.token] = {"err"};
  }
  return cells;
}

}  // namespace

Table actionGotoTable(const lr::Automaton& automaton) {
  const Grammar& grammar = automaton.grammar();
  std::vector<SymbolId> columns = terminalColumns(grammar);
  for (const SymbolId symbol : reportedNonterminals(grammar)) columns.push_back(symbol);
  return {headerOf(grammar, "state", columns), columns.size() + 1, automaton.stateCount(),
          [&automaton, columns](std::size_t state) {
            IndexVector<SymbolId, TableCell> cells = cellsOf(automaton, lr::StateId(state));
            TableRow row{{std::to_string(state)}};
            for (const SymbolId symbol : columns) row.push_back(std::move(cells[symbol]));
            return row;
          }};
}

Table predictiveTable(const ll::Table& table) {
  const Grammar& grammar = table.grammar();
  const std::vector<SymbolId> columns = terminalColumns(grammar);
  const std::vector<SymbolId> rows = reportedNonterminals(grammar);
  return {headerOf(grammar, "", columns), columns.size() + 1, rows.size(),
          [&table, &grammar, columns, rows, inFull = fitsTable(grammar)](std::size_t at) {
            TableRow row{{grammar.name(rows[at])}};
            for (const SymbolId token : columns) {
              TableCell& cell = row.emplace_back();
              for (const RuleId rule : table.cell(rows[at], token)) {
                addEntry(cell, inFull ? " / " : "/",
                         inFull ? show(grammar, rule) : std::to_string(rule.value()));
              }
            }
            return row;
          }};
}

}  // namespace gls::server
