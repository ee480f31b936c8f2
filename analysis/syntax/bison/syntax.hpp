#pragma once

#include <optional>
#include <span>

#include "analysis/syntax/bison/lexer.hpp"
#include "analysis/syntax/bison/parser.hpp"

namespace gls::bison {

/// The tree of a Bison file, kept up to date through edits.
class Syntax {
 public:
  /// What an update did.
  struct Update {
    /// Nothing changed but space, comments or the inside of one piece of code, its references aside.
    bool sameTokens = false;
    std::size_t tokensLexed = 0;
    std::size_t nodesParsed = 0;
  };

  /// `change` leads from the previous text to this one. Without it, all is read afresh.
  Update update(std::string_view text, std::optional<Change> change);

  const syntax::Tree& tree() const { return tree_; }
  const Names& names() const { return names_; }
  /// In the order of the text.
  std::span<const Reference> references() const { return references_; }
  /// Whether another way to read might give another tree.
  bool hasDoubts() const;
  /// A copy whose doubtful tokens are read in that way. None if it has no such token.
  std::optional<Syntax> reconsidered(std::string_view text, Doubts doubts) const;

 private:
  /// The old tokens from `first` up to `oldLast` became those up to `newLast`.
  struct Splice {
    std::uint32_t first = 0;
    std::uint32_t oldLast = 0;
    std::uint32_t newLast = 0;
  };

  Splice relex(std::string_view text, Change change, Update& update);
  std::uint32_t firstAffectedToken(Change change) const;
  bool spliceReferences(Span old, std::vector<Reference> fresh, Change change);
  Section sectionAt(Offset offset) const;
  void reparse(Splice splice, Change change, Update& update);

  Doubts doubts_ = Doubts::Trust;
  Names names_;
  /// Typing leaves names behind. Past this many, all is read afresh.
  std::size_t nameLimit_ = 0;
  syntax::Tree tree_;
  /// Where the `%%` begin.
  std::vector<Offset> sectionMarks_;
  std::vector<Remark> remarks_;
  std::vector<Reference> references_;
  std::vector<Diagnostic> parseErrors_;
};

}  // namespace gls::bison
