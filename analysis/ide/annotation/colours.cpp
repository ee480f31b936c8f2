#include "analysis/ide/annotation/colours.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "analysis/ide/navigation/names.hpp"

namespace gls::ide {
namespace {

Coloured::Kind colourOf(Definition::Kind kind) {
  using Kind = Coloured::Kind;
  constexpr std::array kByDefinition{Kind::Nonterminal, Kind::Terminal, Kind::Parameter, Kind::Marker,
                                     Kind::Marker,      Kind::Dialect,  Kind::Property};
  return kByDefinition.at(static_cast<std::size_t>(kind));
}

/// Of a token that names nothing.
std::optional<Coloured::Kind> colourOf(const Source& source, const syntax::Token& token) {
  using enum syntax::TokenKind;
  using Kind = Coloured::Kind;
  switch (token.kind) {
    case Comment:
      return Kind::Comment;
    case Character:
    case String:
      return Kind::String;
    case Number:
      return Kind::Number;
    case Directive:
    case Empty:
    case SectionMark:
      return Kind::Keyword;
    case Arrow:
    case Bar:
    case Postfix:
      return Kind::Operator;
    case Tag:
      return Kind::Type;
    case Label:
      return source.vocabulary.hasValues ? Kind::Parameter : Kind::Number;
    case Name: {
      const std::string_view typed = token.span.in(source.text);
      if (keywordNamed(source.vocabulary.variables, typed) != nullptr) return Kind::Property;
      return std::ranges::count(source.vocabulary.words, typed) > 0 ? std::optional(Kind::Keyword)
                                                                    : std::nullopt;
    }
    default:
      return std::nullopt;
  }
}

}  // namespace

std::vector<Coloured> coloursOf(const Source& source, Span within) {
  const Names names(source);
  const std::vector<ValueReference> values = source.reader.valueReferences(source.text, within);
  std::vector<Coloured> colours;
  const auto add = [&](const Coloured& each) {
    if (each.span.end <= within.begin || within.end <= each.span.begin) return;
    if (colours.empty() || colours.back().span.end <= each.span.begin) colours.push_back(each);
  };
  auto use = names.uses().begin();
  auto value = values.begin();
  for (const syntax::Token& token : source.tree.tokens) {
    if (token.span.begin >= within.end) break;
    // A literal looks like one, whatever it denotes.
    const bool literal =
        token.kind == syntax::TokenKind::String || token.kind == syntax::TokenKind::Character;
    bool named = false;
    for (; use != names.uses().end() && use->span.begin < token.span.end; ++use) {
      const Entity& entity = names[use->entity];
      named = !literal;
      if (literal || entity.undefined) continue;
      const bool builtin = std::ranges::count(source.vocabulary.reserved, use->span.in(source.text)) > 0;
      add({use->span, colourOf(entity.kind), use->role == Use::Role::Definition, builtin});
    }
    for (; value != values.end() && value->span.begin < token.span.end; ++value)
      add({value->span, Coloured::Kind::Value});
    if (named || token.span.end <= within.begin) continue;
    if (const std::optional<Coloured::Kind> kind = colourOf(source, token)) add({token.span, *kind});
  }
  return colours;
}

}  // namespace gls::ide
