#include "server/render/graphviz.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include "analysis/ide/wording.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

/// For use between double quotes.
std::string asDotText(std::string_view text) {
  std::string escaped;
  for (const char byte : printable(text)) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    escaped += byte;
    if (byte == '&') escaped += "amp;";
  }
  return escaped;
}

std::string dotLabelOf(const lr::Automaton& automaton, lr::StateId state) {
  const Grammar& grammar = automaton.grammar();
  const bool small = fitsTable(grammar);
  std::string label = fmt::format("I{}\\n", state.value());
  const auto addItem = [&](Item item, std::string_view lead) {
    label.append(lead).append(asDotText(show(grammar, item)));
    if (small && showsLookahead(automaton, item)) {
      label += ",  " + asDotText(spelt(grammar, automaton.lookahead(state, item)));
    }
    label += "\\l";
  };
  const std::vector<Item> kernel = automaton.kernel(state);
  for (const Item item : kernel) addItem(item, "");
  if (small) {
    for (const Item item : lr::closureOf(grammar, kernel)) addItem(item, "+ ");
  }
  return label;
}

}  // namespace

void printGraphviz(std::ostream& out, const lr::Automaton& automaton) {
  const Grammar& grammar = automaton.grammar();
  out << "digraph automaton {\n  rankdir=LR;\n  node [shape=box, fontname=monospace];\n";
  for (const lr::StateId state : automaton.states()) {
    const bool inConflict =
        std::ranges::binary_search(automaton.verdict().clashes, state, {}, &lr::Clash::state);
    out << fmt::format("  {} [label=\"{}\"{}];\n", state.value(), dotLabelOf(automaton, state),
                       inConflict ? ", color=red, penwidth=2" : "");
    for (const auto& [symbol, target] : automaton.transitions(state)) {
      out << fmt::format("  {} -> {} [label=\"{}\"{}];\n", state.value(), target.value(),
                         asDotText(grammar.name(symbol)), grammar.isTerminal(symbol) ? "" : ", style=dashed");
    }
  }
  out << "}\n";
}

void printGraphviz(std::ostream& out, const run::Tree& tree, const run::Labeller& labelOf) {
  out << "digraph tree {\n  ordering=out;\n  node [shape=plaintext];\n  edge [arrowhead=none];\n";
  tree.walk(
      [&](run::NodeId node) {
        out << fmt::format("  {} [label=\"{}\"];\n", node.value(), asDotText(labelOf(node)));
        for (const run::NodeId child : tree.children(node))
          out << fmt::format("  {} -> {};\n", node.value(), child.value());
        if (!tree.isLeaf(node) && tree.children(node).empty()) {
          out << fmt::format("  empty{0} [label=\"ε\"];\n  {0} -> empty{0};\n", node.value());
        }
        return true;
      },
      [](run::NodeId) {});
  out << "}\n";
}

}  // namespace gls::server
