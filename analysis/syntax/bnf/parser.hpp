#pragma once

#include "analysis/syntax/bnf/conventions.hpp"
#include "analysis/syntax/bnf/equations.hpp"

namespace gls::bnf {

struct Parsed {
  /// A rule's head is its first Name. Brackets that are Open and Close are balanced within their alternative,
  /// a Postfix has its operand, and a `%prec` its symbol.
  syntax::Tree tree;
  Names names;
  Conventions conventions;
  /// One for each Code token of a rule.
  std::vector<Block> blocks;
};

/// Reads BNF and EBNF in passes, since most conventions show only in the file as a whole: lexemes and lines,
/// rules and declarations, conventions, symbols, and then the tree. Never fails.
Parsed parse(std::string_view text);

}  // namespace gls::bnf
