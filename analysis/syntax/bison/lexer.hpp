#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/syntax/bison/code.hpp"
#include "analysis/syntax/bison/names.hpp"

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
};

/// Cuts a text into tokens, from the start of any token on. Its only state is the section, and a token
/// without a remark depends on at most `kLookahead` bytes after it.
class Lexer {
 public:
  static constexpr Offset kLookahead = 2;

  Lexer(std::string_view text, Offset at, Section section, Doubts doubts, Names& names);

  /// Passes the space before the next token, and returns where that begins: at the end if there is none.
  Offset skipSpace() { return at_ = text_.skip(at_, kSpace); }
  /// Only after `skipSpace` has found one.
  syntax::Token next();
  Section section() const { return section_; }
  std::vector<Remark> takeRemarks() { return std::move(remarks_); }

 private:
  syntax::Token take(Offset end, syntax::TokenKind kind, syntax::NameId name = {});
  syntax::Token takeExtent(Extent extent, syntax::TokenKind kind, syntax::NameId name = {});
  syntax::Token skip(Offset end, std::string message);
  void complain(Span span, std::string message, Severity severity = Severity::Error);

  syntax::Token percent();
  syntax::Token directive();
  syntax::Token number();
  syntax::Token quoted(Offset quote);
  syntax::NameId characterLiteral(Span literal, const std::string& bytes);
  syntax::Token tag();
  syntax::Token label();
  syntax::Token hashLine();
  syntax::Token stray();
  /// The text as far as a guess about a broken token may look.
  Source nearby() const;

  Source text_;
  Offset at_;
  Section section_;
  Names& names_;
  CodeScanner scanner_;
  std::vector<Remark> remarks_;
};

}  // namespace gls::bison
