#pragma once

#include <cstdint>

#include "analysis/run/tree.hpp"

namespace gls::run {

/// A shortest sentence of every symbol, by Knuth's generalisation of Dijkstra's algorithm. Of equally short
/// ones it takes that with the smallest tree.
class Shortest {
 public:
  /// Lengths and sizes can be exponential in the grammar's; they stop growing here.
  static constexpr std::uint64_t kHuge = std::uint64_t{1} << 30;

  /// Tokens that no input spells, like Bison's `error`, make poor examples.
  enum class Builtins : std::uint8_t { Avoid, Allow };

  /// The grammar must outlive it.
  explicit Shortest(const Grammar& grammar, Builtins builtins = Builtins::Avoid);

  /// False of a symbol that derives no sentence, of which nothing else may be asked.
  bool exists(SymbolId symbol) const { return grammar_->isTerminal(symbol) || rules_[symbol].valid(); }
  std::uint64_t length(SymbolId symbol) const { return costs_[symbol].length; }
  /// The nodes of its tree.
  std::uint64_t treeSize(SymbolId symbol) const { return costs_[symbol].nodes; }
  /// The rule at the root of its tree; none for a terminal.
  RuleId rule(SymbolId symbol) const { return rules_[symbol]; }

  /// Its first `limit` tokens.
  Sentence sentence(SymbolId symbol, std::size_t limit) const;
  /// Adds its tree, of `treeSize` nodes, and returns the root.
  NodeId addTree(Tree& tree, SymbolId symbol) const;

 private:
  struct Cost {
    std::uint64_t builtins = 0;
    std::uint64_t length = 0;
    std::uint64_t nodes = 1;
    friend auto operator<=>(const Cost&, const Cost&) = default;
  };

  Cost costOf(RuleId rule) const;

  const Grammar* grammar_;
  IndexVector<SymbolId, Cost> costs_;
  IndexVector<SymbolId, RuleId> rules_;
};

}  // namespace gls::run
