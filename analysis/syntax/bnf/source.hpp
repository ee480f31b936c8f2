#pragma once

#include <span>
#include <vector>

#include "analysis/syntax/bnf/match.hpp"
#include "analysis/syntax/bnf/names.hpp"

namespace gls::bnf {

/// What can be told of a token before the file's conventions are known.
enum class Shape : std::uint8_t {
  Word,
  Angle,
  Quoted,
  Class,  ///< `[a-z]`
  Sign,
  Bar,  ///< also an arrow that adds an alternative
  Label,
  Head,
  Arrow,
  Directive,
  Terminator,
  Block,  ///< `{ E.v = T.v }`
};

struct Lexeme {
  Span span;
  NameId name{};
  Shape shape = Shape::Sign;
  /// The character of a Sign that has only one.
  char sign = 0;
  bool startsLine = false;

  bool isOperand() const { return shape <= Shape::Class; }
  bool opens() const { return sign == '(' || sign == '[' || sign == '{'; }
  bool closes() const { return sign == ')' || sign == ']' || sign == '}'; }
  bool isPostfix() const { return sign == '*' || sign == '+' || sign == '?'; }
  bool touches(const Lexeme& next) const { return span.end == next.span.begin; }
};

/// A rule or a declaration: the lexemes from `first` up to, but without, `last`.
struct Statement {
  syntax::NodeKind kind = syntax::NodeKind::Rule;
  std::uint32_t first = 0;
  /// Past the arrow or the directive.
  std::uint32_t body = 0;
  std::uint32_t last = 0;
};

/// A text on its way to a tree. Each pass of the reader adds to it.
struct Source {
  std::string_view text;
  Names names{};
  std::vector<Lexeme> lexemes{};
  /// Comments and skipped text.
  std::vector<syntax::Token> trivia{};
  std::vector<Statement> rules{};
  std::vector<Statement> declarations{};
  std::vector<Diagnostic> diagnostics{};
  match::ArrowFamily arrow = match::ArrowFamily::Single;
  /// Some rule has a block of equations.
  bool attributed = false;

  std::string_view typed(const Lexeme& lexeme) const { return lexeme.span.in(text); }
  std::span<Lexeme> body(const Statement& of) { return {lexemes.data() + of.body, of.last - of.body}; }
  std::span<const Lexeme> body(const Statement& of) const {
    return {lexemes.data() + of.body, of.last - of.body};
  }
  std::string_view directive(const Statement& of) const { return typed(lexemes[of.first]); }

  void error(Span span, std::string message, std::vector<Fix> fixes = {});
  /// Says which of two readings was taken. The fixes pin either.
  void doubt(Span span, std::string message, std::vector<Fix> fixes);
  /// Puts what is typed at `span` in quotes.
  TextEdit quoting(Span span) const;
  /// Adds a first line.
  TextEdit declaring(std::string_view line) const;
};

inline TextEdit insertion(Offset at, std::string text) { return {{at, at}, std::move(text)}; }

}  // namespace gls::bnf
