#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "analysis/explain/working/chain.hpp"
#include "analysis/explain/working/classes.hpp"
#include "analysis/explain/working/merging.hpp"
#include "analysis/explain/working/propagation.hpp"
#include "analysis/ide/document.hpp"
#include "analysis/run/sentences.hpp"
#include "protocol/json_writer.hpp"
#include "server/render/page/page.hpp"

// The formats of `report` show as much as there is: a text may have no grammar, and a grammar past a limit
// has no automaton.
namespace gls::server {

/// The working that was asked for, beside the report proper.
struct Working {
  struct Merging {
    const lr::Automaton* lalr;
    lr::ExactAutomaton canonical;
    IndexVector<lr::StateId, explain::Merger> mergers;
  };
  /// Why a token is in FOLLOW of a symbol, or else in the lookahead of a state's item.
  struct Reason {
    SymbolId symbol{};
    lr::StateId state{};
    Item item{};
    /// Empty if it is not there.
    explain::Chain chain{};
  };
  struct Why {
    SymbolId token;
    std::vector<Reason> reasons;
  };
  struct Prefix {
    std::vector<SymbolId> symbols;
    std::vector<lr::StateId> states;
    bool viable() const { return states.size() > symbols.size(); }
  };

  std::optional<Merging> merging;
  std::optional<explain::Propagation> propagation;
  std::optional<Why> why;
  std::optional<Prefix> prefix;
  std::optional<run::Sentences> sentences;

  bool empty() const { return !merging && !propagation && !why && !prefix && !sentences; }
};

enum class ReportPart : std::uint8_t { Rules, Sets, Classes, States, ParseTable, Conflicts };

/// Adds the fields from "rules" on to the object that is open.
void writeReportFields(protocol::JsonWriter& json, const ide::Document& document,
                       std::span<const explain::Membership> classes);
void writeWorkingFields(protocol::JsonWriter& json, const ide::Document& document, const Working& working);

void printReport(Page& page, const ide::Document& document, const std::set<ReportPart>& parts,
                 std::span<const explain::Membership> classes);
void printWorking(Page& page, const ide::Document& document, const Working& working);

// What the formats share.

/// Those that have rules, without the added start symbol.
std::vector<SymbolId> reportedNonterminals(const Grammar& grammar);
/// Whether a table with a column for each symbol is fit to be read.
bool fitsTable(const Grammar& grammar);
/// As a book does: never under LR(0), and under SLR for complete items only.
bool showsLookahead(const lr::Automaton& automaton, Item item);
/// With spaces between them, in the order of the table's columns.
std::string spelt(const Grammar& grammar, const TokenSet& tokens);
/// `state 4 on 'else': shift S → if S • else S, or reduce S → if S`; empty if the grammar is in the class.
std::string describeMiss(const Grammar& grammar, const explain::Membership& membership);
/// The kernel, then the closure. Only the `whole` has lookaheads and successors, and a closure of any length.
Table itemTable(const lr::Automaton& automaton, lr::StateId state, bool whole);

}  // namespace gls::server
