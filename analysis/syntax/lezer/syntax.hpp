#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "analysis/syntax/lezer/cursor.hpp"

/// The notation of Lezer, CodeMirror's parser generator.
namespace gls::lezer {

using DeclaredId = Index<struct DeclaredTag>;

/// A rule or a token. They share one name space.
struct Declared {
  enum class Kind : std::uint8_t { Rule, Top, Token, Fallback, External };
  Kind kind = Kind::Rule;
  /// Its place in `skips`, `tokenBlocks` or `externals`, by its kind.
  std::size_t block = 0;
  Name name{};
  std::vector<Name> parameters{};
  Span span{};
  /// Its expressions are those from `first` up to `body`; without a body, up to `props`.
  ExprId first{};
  ExprId props{};
  ExprId body{};

  bool isRule() const { return kind == Kind::Rule || kind == Kind::Top; }
  ExprId last() const { return body.valid() ? body : props; }
};

struct PrecedenceLevel {
  enum class Kind : std::uint8_t { Plain, Left, Right, Cut };
  Name name;
  Kind kind = Kind::Plain;
};

struct TokenBlock {
  Span keyword;
  std::vector<std::vector<ExprId>> precedences;
  std::vector<std::pair<ExprId, ExprId>> conflicts;
  /// Strings, each with its props.
  std::vector<std::pair<ExprId, ExprId>> literals;
};

struct ExternalBlock {
  /// The token that an external specializer starts from; none for an external tokenizer.
  ExprId base{};
  std::vector<Name> conflicts{};
};

/// All that one text says.
struct Syntax {
  syntax::Tree tree;
  Forest forest;
  /// In the order of the text.
  IndexVector<DeclaredId, Declared> declared;
  std::vector<PrecedenceLevel> precedences;
  /// The first is the `@skip` without a block, and none if the text lacks it.
  std::vector<ExprId> skips{ExprId()};
  /// The first is `@tokens`; the others are `@local tokens`.
  std::vector<TokenBlock> tokenBlocks{TokenBlock()};
  std::vector<ExternalBlock> externals;
  std::vector<Name> dialects;
  std::vector<Name> externalProps;
};

/// Never fails.
Syntax parse(std::string_view text);

/// Has a declaration that only this notation has, at the start of a line or after a `}`.
bool looksLikeLezer(std::string_view text);

}  // namespace gls::lezer
