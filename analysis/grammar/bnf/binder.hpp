#pragma once

#include <span>

#include "analysis/grammar/semantics.hpp"
#include "analysis/syntax/bnf/parser.hpp"

namespace gls::bnf {

/// Gives the rules of a draft their equations, and finds the symbol that each reference names.
class Binder {
 public:
  Binder(std::string_view text, const Parsed& parsed, const Draft& draft,
         std::vector<Diagnostic>& diagnostics)
      : text_(text), parsed_(parsed), draft_(draft), diagnostics_(diagnostics) {}

  /// The alternative with these tokens became the draft's rules from `first` on.
  void bind(const syntax::Token& head, std::span<const syntax::Token> tokens, RuleId first);
  /// After the last rule.
  std::shared_ptr<const Semantics> finish();

 private:
  /// A symbol as typed. Of `N1` and `N2`, the token has the name `N`, and `spelling` differs.
  struct Named {
    NameId spelling;
    const syntax::Token* token;
  };

  NameId spellingOf(std::string_view typed, bool quoted) const;
  std::span<const Named> spelled(NameId spelling) const;
  void bindBlock(Span span, RuleId first);
  /// Sets its target. False if there is none, or several.
  bool resolve(AttributeReference& reference);
  void reportStranger(const AttributeReference& reference);
  Position positionOf(Span target, RuleId rule) const;

  std::string_view text_;
  const Parsed& parsed_;
  const Draft& draft_;
  std::vector<Diagnostic>& diagnostics_;
  Semantics semantics_;
  /// Of the current alternative, by spelling.
  std::vector<Named> symbols_;
};

}  // namespace gls::bnf
