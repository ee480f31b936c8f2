#pragma once

#include <map>

#include "analysis/grammar/lezer/props.hpp"
#include "analysis/grammar/lezer/token_nfa.hpp"

namespace gls::lezer {

/// Makes each terminal when a rule first uses it.
class Terminals {
 public:
  /// The tokens that one scanner tells apart.
  struct Block {
    TokenNfa nfa;
    /// In the order of the automaton's, each with its first use.
    std::vector<std::pair<TermId, ExprId>> tokens;
    TermId fallback;
  };

  explicit Terminals(Context& context);

  TermId literal(ExprId string);
  /// `use` names `id`, which is no rule, with the right number of arguments.
  TermId named(DeclaredId id, ExprId use);
  /// `expr` is a `@specialize` or an `@extend` of `base`.
  TermId specialized(ExprId expr, TermId base);
  /// Stands in where there is an error.
  TermId undefined(ExprId use);
  void setExternalBase(std::size_t block, TermId base);

  /// As the syntax's `tokenBlocks`.
  std::span<const Block> blocks() const { return blocks_; }
  /// For each of the syntax's `externals`.
  std::span<const std::vector<TermId>> externals() const { return externals_; }
  /// The terminal that is exported under this name; none if there is none.
  TermId exportedAs(const std::string& name) const;

 private:
  struct Specialization {
    TermId term;
    ExprKind kind;
    Props props;
    Span span;
  };

  TermId add(std::string name, Span span, const Props& props);
  void scan(std::size_t block, TermId term, ExprId use);
  std::vector<std::string> textsOf(ExprId content);

  Context& context_;
  const Forest& forest_;
  std::vector<Block> blocks_;
  std::vector<std::vector<TermId>> externals_;
  std::unordered_map<ShapeId, TermId> byShape_;
  std::unordered_map<ShapeId, TermId> undefined_;
  std::unordered_map<DeclaredId, TermId> byDeclaration_;
  std::unordered_map<NameId, std::pair<ExprId, ExprId>> declaredLiterals_;
  std::map<std::pair<TermId, std::string>, Specialization> specializations_;
  std::map<std::string, TermId> exported_;
};

}  // namespace gls::lezer
