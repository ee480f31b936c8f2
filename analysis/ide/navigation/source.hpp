#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "analysis/grammar/reader.hpp"
#include "analysis/grammar/vocabulary.hpp"

namespace gls::ide {

class Document;

/// One text as it was read: all that navigation and completion look at. It owns nothing.
struct Source {
  std::string_view text;
  const Reader& reader;
  /// Null if the text has no rule.
  const Grammar* grammar;
  const Vocabulary& vocabulary;
  const syntax::Tree& tree = reader.tree();

  /// How many tokens begin before the offset.
  std::size_t tokensBefore(Offset offset) const;
  /// The one that holds the offset, else one that ends there; null if there is neither.
  const syntax::Token* tokenAt(Offset offset) const;
  std::span<const syntax::Token> tokensOf(const syntax::Node& node) const {
    return {tree.tokens.data() + node.first.value(), node.last.value() - node.first.value()};
  }
  /// Empty for a node without tokens.
  Span spanOf(const syntax::Node& node) const;
  /// Those that hold the token, the outermost first.
  std::vector<const syntax::Node*> nodesAround(const syntax::Token& token) const;
  /// Null if the token is no directive that the dialect knows.
  const Keyword* directiveOf(const syntax::Token& token) const;

  std::vector<ValueReference> valueReferences() const { return reader.valueReferences(text, whole()); }
  /// The one that touches the offset.
  std::optional<ValueReference> valueReferenceAt(Offset offset) const;
  Span whole() const { return {0, static_cast<Offset>(text.size())}; }
};

/// Of an analysed document, until its next edit.
Source sourceOf(const Document& document);

/// A letter, a digit or `_`; any byte outside ASCII counts.
inline bool isWordByte(char byte) {
  const auto code = static_cast<unsigned char>(byte);
  return code >= 0x80 || code == '_' || (code >= '0' && code <= '9') ||
         ((code | 0x20) >= 'a' && (code | 0x20) <= 'z');
}

}  // namespace gls::ide
