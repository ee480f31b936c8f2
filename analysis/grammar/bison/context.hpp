#pragma once

#include <span>
#include <string>
#include <vector>

#include "analysis/grammar/draft.hpp"
#include "analysis/syntax/bison/syntax.hpp"

namespace gls::bison {

/// What the parts of one lowering read and write.
struct Context {
  std::string_view text;
  const Syntax& syntax;
  /// Until `SymbolTable::number` has run, its symbol ids are positions in the symbol table.
  Draft draft{};
  std::vector<Diagnostic> diagnostics{};
  /// Code whose content had a say in the grammar.
  std::vector<Span> codeRead{};
  /// A `%union` or a `<type>` has been seen, so every value needs a type.
  bool typed = false;

  const Names& names() const { return syntax.names(); }
  std::span<const syntax::Token> tokensOf(const syntax::Node& node) const {
    return {syntax.tree().tokens.data() + node.first.value(), node.last.value() - node.first.value()};
  }

  /// `earlier` is the declaration that this one clashes with, if any.
  Diagnostic& report(Severity severity, Span span, std::string message, Span earlier = {}) {
    Diagnostic& added =
        diagnostics.emplace_back(Diagnostic{span, severity, code::kDeclaration, std::move(message)});
    if (!earlier.empty()) added.related.push_back({earlier, "declared here"});
    return added;
  }
  Diagnostic& error(Span span, std::string message, Span earlier = {}) {
    return report(Severity::Error, span, std::move(message), earlier);
  }
  Diagnostic& warn(Span span, std::string message, Span earlier = {}) {
    return report(Severity::Warning, span, std::move(message), earlier);
  }
};

}  // namespace gls::bison
