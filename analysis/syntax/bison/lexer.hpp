#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/syntax/bison/code.hpp"
#include "analysis/syntax/bison/names.hpp"
#include "analysis/syntax/bison/references.hpp"

namespace gls::bison {

enum class Section : std::uint8_t { Declarations, Rules, Epilogue };

/// What is wrong or doubtful about a token.
struct Remark {
  /// Where the token begins.
  Offset token = 0;
  /// How far the lexer may have looked: an edit up to there can change the token.
  Offset horizon = 0;
  /// None for a mere doubt.
  std::optional<Diagnostic> diagnostic;
  /// The way to read that would make something else of the token, if any does.
  Doubts differsWith = Doubts::Trust;
};

/// Cuts a text into tokens, from the start of any token on. Its only state is the section, and a token
/// without a remark depends on at most `kLookahead` bytes after it.
class Lexer {
 public:
  static constexpr Offset kLookahead = 4;

  Lexer(std::string_view text, Offset at, Section section, Doubts doubts, Names& names);

  /// Passes the space before the next token, and returns where that begins: at the end if there is none.
  Offset skipSpace() { return at_ = text_.skip(at_, kSpace); }
  /// Only after `skipSpace` has found one.
  syntax::Token next();
  Section section() const { return section_; }
  std::vector<Remark> takeRemarks() { return std::move(remarks_); }
  /// Those in the braced code that is closed.
  std::vector<Reference> takeReferences() { return std::move(references_); }

 private:
  syntax::Token take(Offset end, syntax::TokenKind kind, syntax::NameId name = {});
  syntax::Token takeExtent(Extent extent, syntax::TokenKind kind, syntax::NameId name = {});
  syntax::Token skip(Offset end, std::string message);
  void complain(Span span, std::string message, Severity severity = Severity::Error);

  /// Where the token at hand ends if it gives back the grammar in `swallowed`, and if it is to do so.
  std::optional<Offset> salvage(Span swallowed);

  syntax::Token word();
  syntax::Token percent();
  syntax::Token directive();
  syntax::Token number();
  syntax::Token quoted(Offset quote);
  syntax::NameId characterLiteral(Span literal, const std::string& bytes);
  syntax::Token tag();
  syntax::Token label();

  // In strays.cpp: what Bison does not take.
  syntax::Token hashLine();
  syntax::Token stray();
  syntax::Token beyondAscii();
  /// The plain spelling of a name that goes on at `end` with letters or dashes beyond ASCII. Moves `end` past
  /// it.
  std::string foreignName(Offset& end);
  /// Past the `)` on this line for the `(` at `at`, else `at`.
  Offset argumentsEnd(Offset at) const;
  /// Of what a word processor has put in the place of `plain`.
  void complainOfLookAlike(Span span, std::string_view what, std::string plain);
  /// The text as far as a guess about a broken token may look.
  Source nearby() const;

  Source text_;
  Offset at_;
  Section section_;
  Doubts doubts_;
  Names& names_;
  CodeScanner scanner_;
  std::vector<Remark> remarks_;
  std::vector<Reference> references_;
};

}  // namespace gls::bison
