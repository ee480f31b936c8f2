#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "analysis/grammar/draft.hpp"

namespace gls {

using DefinitionId = Index<struct DefinitionTag>;

/// Something that has a name in the text, whether or not a symbol is left of it.
struct Definition {
  enum class Kind : std::uint8_t { Rule, Token, Parameter, Precedence, Ambiguity, Dialect, Prop };
  Kind kind = Kind::Rule;
  std::string name;
  /// Of the name. For an ambiguity, which is not declared, its first use.
  Span span;
  /// Of the whole declaration; for a parameter, of its template.
  Span whole;
  /// One line for a hover: "expands to 12 productions".
  std::string summary{};
  /// Set where exactly one symbol of the grammar stands for it.
  SymbolId symbol{};
};

struct Reference {
  Span span;
  DefinitionId definition;
};

/// All names of a text, those in unused rules too.
struct Glossary {
  IndexVector<DefinitionId, Definition> definitions;
  /// In the order of the text. A definition's own name is among them.
  std::vector<Reference> references;

  /// Null if no name touches the offset.
  const Reference* at(Offset offset) const {
    const auto after = std::ranges::upper_bound(references, offset, {},
                                                [](const Reference& each) { return each.span.begin; });
    return after != references.begin() && after[-1].span.touches(offset) ? &after[-1] : nullptr;
  }
};

}  // namespace gls
