#pragma once

#include <map>
#include <optional>

#include "analysis/grammar/bison/symbol_table.hpp"

namespace gls::bison {

/// Lowers directives: those about symbols into the symbol table, the others into the draft's policy.
class Declarations {
 public:
  Declarations(Context& context, SymbolTable& symbols) : context_(context), symbols_(symbols) {}

  /// `arguments` may be incomplete or malformed: the parser has said so.
  void lower(const syntax::Token& keyword, std::span<const syntax::Token> arguments);
  /// Once all declarations and rules are lowered.
  void finish();

  bool declaresTokens() const { return declaresTokens_; }
  bool isGlr() const { return glr_; }
  /// Whether a rule without `%prec` has the precedence of its last terminal.
  bool defaultPrecedence() const { return defaultPrecedence_; }

 private:
  struct Definition {
    Span span;
    std::string_view value;
  };

  void lowerSymbols(Meaning meaning, std::span<const syntax::Token> arguments);
  void giveCodeToType(Meaning meaning, Span tag);
  SymbolId lowerSymbol(Meaning meaning, const syntax::Token& token);
  void noteTypedReferences(std::span<const syntax::Token> arguments);
  void checkLanguage(std::span<const syntax::Token> arguments);
  void define(std::span<const syntax::Token> arguments);
  void interpret(std::string_view variable, Definition definition);

  Context& context_;
  SymbolTable& symbols_;
  std::map<std::string, Definition> variables_;
  /// The tags of `%destructor` and `%printer`.
  std::map<std::pair<Meaning, std::string_view>, Span> typesWithCode_;
  std::optional<Expectation> shiftReduce_;
  std::optional<Expectation> reduceReduce_;
  std::uint32_t level_ = 0;
  bool declaresTokens_ = false;
  bool glr_ = false;
  bool defaultPrecedence_ = true;
};

/// Of an `%expect` or `%expect-rr` and its number.
Expectation expectationOf(const syntax::Token& keyword, const syntax::Token& number, std::string_view text);

}  // namespace gls::bison
