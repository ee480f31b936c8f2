#pragma once

#include <unordered_set>

#include "analysis/grammar/draft.hpp"
#include "analysis/syntax/bnf/parser.hpp"

namespace gls::bnf {

/// The symbols of a draft, by the tokens that name them.
class SymbolTable {
 public:
  /// Adds the end marker.
  SymbolTable(const Parsed& parsed, Draft& draft);

  /// Of a Name or a String; added when first asked for. `'x'` and `x` are one terminal, unless `x` has a
  /// rule.
  SymbolId of(const syntax::Token& token);
  /// The symbol is known to be a terminal, and so never undefined.
  void declare(SymbolId id);
  /// Lets a String stand for a terminal.
  void alias(const syntax::Token& token, SymbolId id) { quoted_[token.name] = id; }
  /// A nonterminal that the file does not name. It gets primes until its name is free.
  SymbolId invent(std::string name, Origin origin, Span span);

  /// Marks the names that seem to lack their rule.
  void findUndefined();

 private:
  const Parsed& parsed_;
  Draft& draft_;
  IndexVector<NameId, SymbolId> bare_;
  IndexVector<NameId, SymbolId> quoted_;
  std::unordered_set<SymbolId> declared_;
  std::unordered_set<std::string> invented_;
};

}  // namespace gls::bnf
