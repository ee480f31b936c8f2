#pragma once

#include "analysis/grammar/grammar.hpp"

namespace gls {

/// FIRST and FOLLOW of every symbol, terminals too, over the grammar's `rules()`. FIRST holds terminals only:
/// `Grammar::nullable` stands for its ε.
class FirstFollow {
 public:
  /// The grammar must outlive it.
  explicit FirstFollow(const Grammar& grammar);

  const TokenSet& first(SymbolId symbol) const { return first_[symbol]; }
  const TokenSet& follow(SymbolId symbol) const { return follow_[symbol]; }
  /// Adds FIRST of a string of symbols to `tokens`, and returns whether the string is nullable.
  bool addFirst(std::span<const SymbolId> symbols, TokenSet& tokens) const;

 private:
  const Grammar* grammar_;
  IndexVector<SymbolId, TokenSet> first_;
  IndexVector<SymbolId, TokenSet> follow_;
};

}  // namespace gls
