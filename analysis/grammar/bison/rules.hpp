#pragma once

#include "analysis/grammar/bison/values.hpp"

namespace gls::bison {

/// Lowers alternatives into the draft's rules. An action that a symbol or another action follows becomes an
/// empty rule of its own, numbered before the alternative.
class Rules {
 public:
  Rules(Context& context, SymbolTable& symbols, Values& values);

  /// `nodes` are a `Rule` and its alternatives.
  void lower(std::span<const syntax::Node> nodes, bool glr);
  /// None if there is no rule.
  SymbolId firstHead() const { return firstHead_; }

 private:
  using TokenIterator = std::span<const syntax::Token>::iterator;

  /// The alternative that is being lowered.
  struct Open {
    std::span<const syntax::Token> tokens;
    Rule rule;
    const syntax::Token* headLabel = nullptr;
    /// The last action, unless something has followed it.
    const syntax::Token* action = nullptr;
    const syntax::Token* actionLabel = nullptr;
    Span actionType{};
    Span empty{};
    Span prec{};
    Span dprec{};
    /// The draft's expectations from here on belong to the next rule that is added.
    std::size_t firstExpectation = 0;
  };

  void lowerAlternative(Open& open, bool glr);
  TokenIterator lowerDirective(Open& open, TokenIterator keyword, bool glr);
  void allowOnce(Span& seen, const syntax::Token& keyword);
  void addMidRule(Open& open);
  void beginAction(Open& open, const syntax::Token& code);
  RuleId addRule(const Rule& rule, Open& open);

  Context& context_;
  SymbolTable& symbols_;
  Values& values_;
  SymbolId firstHead_;
};

}  // namespace gls::bison
