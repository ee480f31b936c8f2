#pragma once

#include <initializer_list>
#include <string>
#include <vector>

#include "analysis/syntax/bison/directives.hpp"
#include "analysis/syntax/bison/names.hpp"

namespace gls::bison {

using Tokens = IndexVector<syntax::TokenId, syntax::Token>;

/// Tokens that the parser passes over. The lexer has reported the skipped ones.
inline bool isTrivia(const syntax::Token& token) {
  return token.kind == syntax::TokenKind::Comment || token.kind == syntax::TokenKind::Skipped;
}

inline bool isSymbol(const syntax::Token& token) {
  return token.kind == syntax::TokenKind::Name || token.kind == syntax::TokenKind::Character ||
         token.kind == syntax::TokenKind::String;
}

/// Of a `<type>`, without its brackets.
inline Span insideOf(const syntax::Token& tag) { return {tag.span.begin + 1, tag.span.end - 1}; }

/// Groups tokens into top-level nodes, from the start of any such node on. It has no state between them:
/// which section a node may stand in is for the lowering to say. A diagnostic lies within the node that it is
/// about.
///
/// `%%`, a prologue and the epilogue each make a `Declaration`. A `Rule` begins with its head.
class Parser {
 public:
  Parser(const Tokens& tokens, syntax::TokenId at, const Names& names);

  bool atEnd() const { return at_.value() == tokens_.size(); }
  /// Where the next node begins.
  syntax::TokenId position() const { return at_; }
  void parseNode();

  std::vector<syntax::Node> nodes;
  std::vector<Diagnostic> diagnostics;

 private:
  using Kinds = std::initializer_list<syntax::TokenKind>;

  syntax::TokenId significant(syntax::TokenId from) const;
  bool is(syntax::TokenId id, syntax::TokenKind kind) const;
  bool at(syntax::TokenKind kind) const { return is(at_, kind); }
  bool atBraces() const;
  bool atHead() const;
  bool atNextNode() const;
  void advance();
  bool accept(Kinds kinds);
  bool acceptBraces();
  void error(Span span, std::string message);
  void reportUnknownDirective();

  void declaration();
  bool arguments(Arguments shape);
  bool symbolList(Arguments shape);
  void rule();
  void alternative();
  void alternativeDirective(const DirectiveSpec& directive);
  void misplaced();

  const Tokens& tokens_;
  const Names& names_;
  syntax::TokenId at_;
  /// Just past the last token taken.
  syntax::TokenId taken_;
};

}  // namespace gls::bison
