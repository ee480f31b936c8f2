#pragma once

#include <string>
#include <string_view>

#include "analysis/syntax/lezer/forest.hpp"

namespace gls::lezer {

struct Name {
  NameId id;
  Span span;
};

/// Walks the tokens that are not comments, and gathers the tree's nodes and faults.
class Cursor {
 public:
  /// A count of the tokens that were taken.
  using Position = std::size_t;

  Cursor(std::string_view text, syntax::Tree& tree, Forest& forest);

  Position position() const { return at_; }
  bool atEnd() const { return at_ == words_.size(); }
  /// Empty at the end.
  std::string_view text(std::size_t ahead = 0) const {
    return at_ + ahead < words_.size() ? token(at_ + ahead).span.in(text_) : std::string_view();
  }
  bool at(std::string_view word) const { return text() == word; }
  bool at(syntax::TokenKind kind, std::size_t ahead = 0) const {
    return at_ + ahead < words_.size() && token(at_ + ahead).kind == kind;
  }
  /// At the end, that of the last token.
  Span span() const { return words_.empty() ? Span{} : token(std::min(at_, words_.size() - 1)).span; }
  /// Of all that was taken from there on; if that is nothing, an empty span before the next token.
  Span spanSince(Position first) const;

  void advance() { at_ += atEnd() ? 0 : 1; }
  bool eat(std::string_view word);
  /// Takes a name or a directive.
  Name takeName();
  /// Takes a string or a set, and gives its value.
  NameId takeLiteral();

  /// How far the line of the next token is indented.
  std::size_t indentation() const { return atEnd() ? 0 : words_[at_].indentation; }
  bool startsLine() const { return !atEnd() && words_[at_].startsLine; }
  /// At `@top`, `@tokens` or another word that only declarations start with.
  bool atDeclaration() const;
  /// Whether a bracket, opened on a line with this indentation, seems to lack its end before the next token.
  /// Never so in a text that has a `}` for each `{`.
  bool hasLeft(std::size_t indentation) const;

  /// Only the first fault at a token is kept.
  void fault(Span span, std::string message);
  /// "expected `what`", at the next token.
  void expected(std::string_view what);
  /// A node of all that was taken from there on.
  void addNode(syntax::NodeKind kind, Position first);
  /// Puts the nodes in preorder.
  void finish();

 private:
  struct Word {
    syntax::TokenId token;
    std::uint32_t indentation = 0;
    bool startsLine = false;
  };

  const syntax::Token& token(Position position) const { return tree_.tokens[words_[position].token]; }

  std::string_view text_;
  syntax::Tree& tree_;
  Forest& forest_;
  std::vector<Word> words_;
  Position at_ = 0;
  Position lastFault_ = SIZE_MAX;
  bool lacksBraces_ = false;
};

}  // namespace gls::lezer
