#pragma once

#include <optional>
#include <vector>

#include "analysis/ide/document.hpp"
#include "analysis/ide/focus.hpp"
#include "analysis/ide/hover/layout.hpp"
#include "analysis/ide/trial.hpp"

// The panel's views for editors that show text only. Each stays short on a large grammar.
namespace gls::server {

struct TextSection {
  /// Printable.
  ide::Lines lines;
  /// What it is about, in the grammar's text.
  std::optional<Span> source{};
  /// It is the one for the cursor.
  bool current = false;
};
using TextView = std::vector<TextSection>;

// The document must have a parser.

/// All states of a small automaton, else those of the focus.
TextView statesView(const ide::Document& document, const ide::Focus& focus);
/// The whole of a small table, else the rows near the focus.
TextView tableView(const ide::Document& document, const ide::Focus& focus);
/// The conflict in focus, else the first few.
std::span<const ide::ListedConflict> conflictsExplained(const ide::Focus& focus,
                                                        std::span<const ide::ListedConflict> conflicts);
TextView explainView(const ide::Document& document, const ide::Focus& focus,
                     std::span<const ide::ListedConflict> conflicts);
TextView parseView(const ide::Document& document, const ide::Trial& trial);

/// A line on its kind, then its trees or the ways by which its token arrives.
ide::Lines conflictReason(const ide::Document& document, const ide::ListedConflict& conflict);

}  // namespace gls::server
