#pragma once

#include <optional>

#include "analysis/grammar/grammar.hpp"

namespace gls::ide {

/// One place where a symbol was typed.
struct Occurrence {
  SymbolId symbol;
  Span span;
  /// Those with the dot before it: none for a head or a declaration, several where EBNF made several rules.
  std::vector<Item> items{};
};

/// The innermost one at the offset, else one that ends there.
std::optional<Occurrence> occurrenceAt(const Grammar& grammar, Offset offset);

}  // namespace gls::ide
