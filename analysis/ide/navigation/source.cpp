#include "analysis/ide/navigation/source.hpp"

#include <algorithm>
#include <string>

#include "analysis/ide/document.hpp"

namespace gls::ide {

Source sourceOf(const Document& document) {
  return {document.text().view(), *document.reader(), document.grammar(),
          vocabularyOf(document.summary().dialect)};
}

std::size_t Source::tokensBefore(Offset offset) const {
  const auto before = [offset](const syntax::Token& token) { return token.span.begin < offset; };
  return std::ranges::partition_point(tree.tokens, before) - tree.tokens.begin();
}

const syntax::Token* Source::tokenAt(Offset offset) const {
  const std::size_t count = tokensBefore(offset + 1);
  if (count == 0) return nullptr;
  const syntax::Token& token = tree.tokens[syntax::TokenId(count - 1)];
  return token.span.touches(offset) ? &token : nullptr;
}

Span Source::spanOf(const syntax::Node& node) const {
  const std::span<const syntax::Token> tokens = tokensOf(node);
  return tokens.empty() ? Span{} : Span{tokens.front().span.begin, tokens.back().span.end};
}

std::vector<const syntax::Node*> Source::nodesAround(const syntax::Token& token) const {
  const syntax::TokenId id(&token - tree.tokens.data());
  std::vector<const syntax::Node*> around;
  for (std::size_t at = 0; at < tree.nodes.size() && tree.nodes[at].first <= id; ++at) {
    if (id < tree.nodes[at].last) {
      around.push_back(&tree.nodes[at]);
    } else {
      at += tree.nodes[at].descendants;
    }
  }
  return around;
}

const Keyword* Source::directiveOf(const syntax::Token& token) const {
  if (token.kind != syntax::TokenKind::Directive && token.kind != syntax::TokenKind::Empty) return nullptr;
  // Old files have `%pure_parser`.
  std::string name(token.span.in(text));
  std::ranges::replace(name, '_', '-');
  return keywordNamed(vocabulary.directives, name);
}

std::optional<ValueReference> Source::valueReferenceAt(Offset offset) const {
  const syntax::Token* token = tokenAt(offset);
  if (token == nullptr || token->kind != syntax::TokenKind::Code) return std::nullopt;
  std::optional<ValueReference> found;
  for (ValueReference& each : reader.valueReferences(text, token->span)) {
    if (each.span.touches(offset)) found = std::move(each);
  }
  return found;
}

}  // namespace gls::ide
