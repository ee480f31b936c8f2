#pragma once

#include <cstdint>
#include <vector>

#include "analysis/base/index.hpp"
#include "analysis/text/diagnostic.hpp"

/// The lossless tree that every dialect's reader gives.
namespace gls::syntax {

using TokenId = Index<struct TokenTag>;
/// A spelling that the reader has interned, so that lowering compares numbers and not text.
using NameId = Index<struct NameTag>;

enum class TokenKind : std::uint8_t {
  Comment,
  Name,       ///< `expr`, `<angle name>`, `E'`, and in BNF a bare terminal such as `+`
  Character,  ///< Bison's `'+'`
  String,     ///< `"alias"`, and in BNF any quoted terminal
  Number,
  Directive,  ///< `%token`, `%prec`
  Arrow,      ///< `->`, `:`
  Bar,
  Terminator,  ///< the `;` or `.` that ends a rule
  Empty,       ///< `%empty`, `ε`
  Open,        ///< an EBNF bracket
  Close,
  Postfix,      ///< EBNF's `*`, `+`, `?`
  Punctuation,  ///< `=`, ISO EBNF's `,`
  Tag,          ///< `<type>`
  Label,        ///< `[name]`, a rule's number or bullet
  Code,         ///< `{ ... }`, `%{ ... %}`, the epilogue
  SectionMark,  ///< `%%`
  Skipped,      ///< a title, or text that could not be read
};

struct Token {
  Span span;
  NameId name{};
  TokenKind kind = TokenKind::Skipped;
  bool operator==(const Token&) const = default;
};

enum class NodeKind : std::uint8_t {
  Declaration,
  Rule,         ///< from the head to the end of its last alternative, terminator included
  Alternative,  ///< without its bar; may hold no token
  Group,        ///< EBNF brackets and the alternatives within
  Error,        ///< tokens that fit nowhere
};

/// Holds the tokens from `first` up to, but without, `last`.
struct Node {
  NodeKind kind = NodeKind::Error;
  TokenId first;
  TokenId last;
  /// How many of the nodes that follow it are within it.
  std::uint32_t descendants = 0;
  bool operator==(const Node&) const = default;
};

struct Tree {
  /// In the order of the text. Only white space lies between them.
  IndexVector<TokenId, Token> tokens;
  /// In preorder.
  std::vector<Node> nodes;
  std::vector<Diagnostic> diagnostics;
};

}  // namespace gls::syntax
