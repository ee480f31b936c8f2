#pragma once

#include <iosfwd>

#include "analysis/ide/document.hpp"
#include "protocol/json_writer.hpp"
#include "server/render/terminal.hpp"

// The formats of `report`, one file each. They show as much as there is: a text may have no grammar, and a
// grammar past a limit has no automaton.
namespace gls::server {

/// Those that have rules, without the added start symbol.
inline std::vector<SymbolId> reportedNonterminals(const Grammar& grammar) {
  std::vector<SymbolId> symbols;
  for (const SymbolId symbol : grammar.nonterminals()) {
    if (symbol != grammar.acceptSymbol() && !grammar.rulesOf(symbol).empty()) symbols.push_back(symbol);
  }
  return symbols;
}

/// Adds the fields from "rules" to "conflicts" to the object that is open.
void writeReportFields(protocol::JsonWriter& json, const ide::Document& document);

void printReport(std::ostream& out, const ide::Document& document, Palette palette);

}  // namespace gls::server
