#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "analysis/grammar/first_follow.hpp"
#include "analysis/text/utf8.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

/// A longer closure is only counted: in a large grammar, each of thousands of states has hundreds of items.
constexpr std::size_t kLongestClosureShown = 40;
/// One long cell must not push a whole column off the screen.
constexpr std::size_t kWidestColumn = 32;

/// Rows of text whose columns line up.
class Columns {
 public:
  void add(std::vector<std::string> cells) {
    widths_.resize(std::max(widths_.size(), cells.size()));
    for (std::size_t at = 0; at < cells.size(); ++at) {
      cells[at] = printable(cells[at]);
      const std::size_t width = utf8::displayWidth(cells[at]);
      if (width <= kWidestColumn) widths_[at] = std::max(widths_[at], width);
    }
    rows_.push_back(std::move(cells));
  }

  friend std::ostream& operator<<(std::ostream& out, const Columns& columns) {
    for (const std::vector<std::string>& cells : columns.rows_) {
      std::string line;
      for (std::size_t at = 0; at < cells.size(); ++at)
        line.append("  ").append(padded(cells[at], columns.widths_[at]));
      out << std::string_view(line).substr(0, line.find_last_not_of(' ') + 1) << '\n';
    }
    return out;
  }

 private:
  std::vector<std::vector<std::string>> rows_;
  std::vector<std::size_t> widths_;
};

Columns ruleRows(const Grammar& grammar) {
  Columns rows;
  const std::size_t digits = std::to_string(grammar.rules().size() - 1).size();
  for (const RuleId rule : grammar.rules())
    rows.add({fmt::format("{:>{}}", rule.value(), digits), show(grammar, rule)});
  return rows;
}

Columns setRows(const Grammar& grammar, const FirstFollow& sets) {
  Columns rows;
  rows.add({"", "nullable", "FIRST", "FOLLOW"});
  const auto braced = [&](const TokenSet& tokens) {
    return tokens.empty() ? "{ }" : "{ " + show(grammar, tokens.elements()) + " }";
  };
  for (const SymbolId symbol : reportedNonterminals(grammar)) {
    rows.add({grammar.name(symbol), grammar.nullable(symbol) ? "yes" : "no", braced(sets.first(symbol)),
              braced(sets.follow(symbol))});
  }
  return rows;
}

Columns itemRows(const Grammar& grammar, const std::vector<Item>& kernel) {
  Columns rows;
  for (const Item item : kernel) rows.add({show(grammar, item)});
  const std::vector<Item> closure = lr::closureOf(grammar, kernel);
  if (closure.size() > kLongestClosureShown) {
    rows.add({fmt::format("+ {} items of the closure", closure.size())});
  } else {
    for (const Item item : closure) rows.add({"+ " + show(grammar, item)});
  }
  return rows;
}

std::string reductionBy(const Grammar& grammar, RuleId rule) {
  return fmt::format("reduce by {} ({})", rule.value(), show(grammar, rule));
}

/// What the parser does where it would shift the token.
std::string shiftOf(const lr::Automaton& automaton, lr::StateId state, SymbolId token) {
  const lr::StateId target = automaton.successor(state, token);
  return target.valid() ? fmt::format("shift to {}", target.value()) : "accept";
}

Columns actionRows(const lr::Automaton& automaton, lr::StateId state) {
  const Grammar& grammar = automaton.grammar();
  const lr::Actions actions = automaton.actions(state);
  Columns rows;
  actions.shifts.forEach(
      [&](SymbolId token) { rows.add({"on " + grammar.name(token), shiftOf(automaton, state, token)}); });
  for (const auto& [rule, lookahead] : actions.reductions) {
    if (!lookahead.empty())
      rows.add({"on " + show(grammar, lookahead.elements()), reductionBy(grammar, rule)});
  }
  for (const lr::Settlement& settlement : actions.settlements) {
    if (settlement.winner == lr::Winner::Neither)
      rows.add({"on " + grammar.name(settlement.token), "error (nonassociative)"});
  }
  for (const auto& [symbol, target] : automaton.transitions(state)) {
    if (!grammar.isTerminal(symbol))
      rows.add({"on " + grammar.name(symbol), fmt::format("go to {}", target.value())});
  }
  const Item first = automaton.kernel(state).front();
  if (grammar.policy().shiftsEndMarker && grammar.isStartRule(first.rule) && !grammar.next(first).valid()) {
    rows.add({"accept"});
  }
  return rows;
}

Columns conflictRows(const lr::Automaton& automaton, std::span<const lr::Conflict> conflicts) {
  const Grammar& grammar = automaton.grammar();
  Columns rows;
  for (const lr::Conflict& conflict : conflicts) {
    std::string choices = conflict.shift ? shiftOf(automaton, conflict.state, conflict.token) : "";
    for (const RuleId rule : conflict.rules)
      choices.append(choices.empty() ? "" : ", or ").append(reductionBy(grammar, rule));
    rows.add(
        {fmt::format("state {}", conflict.state.value()), "on " + grammar.name(conflict.token), choices});
  }
  return rows;
}

}  // namespace

void printReport(std::ostream& out, const ide::Document& document, Palette palette) {
  const auto heading = [palette](std::string_view title) {
    return "\n" + palette(Style::Strong, title) + "\n";
  };
  const Grammar* grammar = document.grammar();
  if (grammar == nullptr) return;
  out << heading("Rules") << ruleRows(*grammar) << heading("Sets")
      << setRows(*grammar, *document.firstFollow());

  const lr::Automaton* automaton = document.automaton();
  if (automaton == nullptr) return;
  const std::vector<lr::Conflict> conflicts = lr::conflictsOf(*automaton);
  for (const lr::StateId state : automaton->states()) {
    const bool inConflict = std::ranges::binary_search(conflicts, state, {}, &lr::Conflict::state);
    out << heading(fmt::format("State {}{}", state.value(), inConflict ? " (conflict)" : ""))
        << itemRows(*grammar, automaton->kernel(state)) << '\n'
        << actionRows(*automaton, state);
  }
  if (!conflicts.empty()) out << heading("Conflicts") << conflictRows(*automaton, conflicts);
}

}  // namespace gls::server
