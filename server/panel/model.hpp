#pragma once

#include <string_view>

#include "analysis/ide/document.hpp"
#include "analysis/ide/focus.hpp"
#include "protocol/json_writer.hpp"

// The values that the grammar panel draws, whether it asks a server for them or finds them in an HTML report.
// Their types are in `editors/vscode/panel/model.ts`.
namespace gls::server {

/// The summary, the symbols, the rules, and the list of conflicts.
void writeOverview(protocol::JsonWriter& json, const ide::Document& document, std::string_view stamp);
/// Its items, and its row of the parse table.
void writePanelState(protocol::JsonWriter& json, const lr::Automaton& automaton, lr::StateId state);
/// A nonterminal's sets, and its row of the predictive table if there is one.
void writePanelSets(protocol::JsonWriter& json, const ide::Document& document, SymbolId nonterminal);
/// Why the conflict is there: two trees, or else lines of text.
void writePanelConflict(protocol::JsonWriter& json, const ide::Document& document,
                        const ide::ListedConflict& conflict);

}  // namespace gls::server
