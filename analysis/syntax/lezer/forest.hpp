#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/hash_index.hpp"
#include "analysis/syntax/tree.hpp"

namespace gls::lezer {

using syntax::NameId;
using ExprId = Index<struct ExprTag>;
/// Expressions have the same shape if they are equal but for where they were typed.
using ShapeId = Index<struct ShapeTag>;

enum class ExprKind : std::uint8_t {
  Name,         ///< its children are its arguments
  String,       ///< never empty: `""` is a sequence
  Set,          ///< `$[a-z]`
  InvertedSet,  ///< `![a-z]`
  Any,          ///< `_`
  Class,        ///< `@digit`
  Sequence,     ///< its markers are among its children
  Choice,
  Optional,
  Star,
  Plus,
  InlineRule,  ///< props and body
  Specialize,  ///< props, token and texts
  Extend,      ///< likewise
  Precedence,  ///< `!name`
  Ambiguity,   ///< `~name`
  Props,
  Prop,       ///< its children are the parts of its value
  Text,       ///< in a prop's value
  Parameter,  ///< `{name}` in a prop's value
};

constexpr bool isMarker(ExprKind kind) { return kind == ExprKind::Precedence || kind == ExprKind::Ambiguity; }

struct Expr {
  ExprKind kind = ExprKind::Sequence;
  /// A name, or the value of a string or set.
  NameId text{};
  Span span{};
  /// Where the name alone stands.
  Span nameSpan{};
  std::uint32_t firstChild = 0;
  std::uint32_t childCount = 0;
  ShapeId shape{};
};

/// The expressions of one text, and those that templates make of them. Children come before their parents.
class Forest {
 public:
  NameId intern(std::string_view text);
  const std::string& text(NameId id) const { return texts_[id]; }
  const std::string& text(ExprId id) const { return text(exprs_[id].text); }

  /// `children` must not lie within the forest.
  ExprId add(Expr expr, std::span<const ExprId> children = {});
  Expr operator[](ExprId id) const { return exprs_[id]; }
  std::size_t size() const { return exprs_.size(); }
  /// Valid until the next `add`.
  std::span<const ExprId> children(ExprId id) const {
    return std::span(children_).subspan(exprs_[id].firstChild, exprs_[id].childCount);
  }
  ExprId child(ExprId id, std::size_t at) const { return children(id)[at]; }
  /// A sequence with nothing but markers in it, if even those.
  bool isEmpty(ExprId id) const;

  /// Much as it was typed. A long one is cut.
  std::string spell(ExprId id) const;

 private:
  IndexVector<NameId, std::string> texts_;
  HashIndex<NameId> textIndex_{512};
  IndexVector<ExprId, Expr> exprs_;
  std::vector<ExprId> children_;
  /// Holds the first expression of each shape, whose number is the shape's.
  HashIndex<ExprId> shapes_{2048};
};

}  // namespace gls::lezer
