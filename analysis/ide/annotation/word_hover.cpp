#include "analysis/ide/annotation/word_hover.hpp"

#include <fmt/format.h>

#include "analysis/ide/document.hpp"
#include "analysis/ide/navigation/source.hpp"
#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

Hover wordHover(Span span, std::string heading, std::string meaning) {
  return {span,
          {{HoverBlock::Kind::Preformatted, std::move(heading)},
           {HoverBlock::Kind::Paragraph, std::move(meaning)}}};
}

std::string describeValue(const Grammar& grammar, const ValueReference& value) {
  const std::string_view what = value.location ? "location" : "value";
  if (!value.symbol.valid()) {
    if (!value.position || *value.position > 0) return "It denotes none of this rule's symbols.";
    return fmt::format("The {} that lies {} below this rule on the parser's stack.", what,
                       counted(static_cast<std::size_t>(1 - std::int64_t{*value.position}), "place"));
  }
  const bool midRule = grammar.symbol(value.symbol).origin == Origin::MidRule;
  if (!value.position) {
    if (midRule)
      return fmt::format("The {} of this action, which later actions of the alternative can use.", what);
    return fmt::format("The {} of {}, which this rule makes.", what, quotedName(grammar, value.symbol));
  }
  return fmt::format("The {} of {}, symbol {} of this alternative.", what,
                     midRule ? "an earlier action" : quotedName(grammar, value.symbol), *value.position);
}

Hover valueHover(const Source& source, const ValueReference& value) {
  std::string heading(value.span.in(source.text));
  if (value.symbol.valid()) heading += "   " + spokenName(*source.grammar, value.symbol);
  if (!value.type.empty()) heading += fmt::format("   <{}>", value.type);
  return wordHover(value.span, heading, describeValue(*source.grammar, value));
}

std::optional<Hover> keywordHover(const Source& source, Offset offset) {
  const syntax::Token* token = source.tokenAt(offset);
  if (token == nullptr) return std::nullopt;
  const Keyword* keyword = source.directiveOf(*token);
  if (keyword == nullptr && token != source.tree.tokens.data()) {
    const Keyword* before = source.directiveOf(token[-1]);
    if (before != nullptr && before->takes == Keyword::Takes::Variable) {
      keyword = keywordNamed(source.vocabulary.variables, token->span.in(source.text));
    }
  }
  if (keyword == nullptr) return std::nullopt;
  std::string heading(keyword->name);
  if (!keyword->arguments.empty()) {
    const bool glued = keyword->places == Keyword::kInProps;
    heading += fmt::format("{}{}", glued ? "" : " ", keyword->arguments);
  }
  Hover hover = wordHover(token->span, heading, std::string(keyword->meaning));
  if (!keyword->values.empty()) {
    std::string values = "Values: ";
    for (const char each : keyword->values) values += each == ' ' ? std::string(", ") : std::string(1, each);
    hover.blocks.push_back({.text = values + "."});
  }
  return hover;
}

std::optional<Hover> glossaryHover(const Source& source, Offset offset) {
  const Glossary* glossary = source.grammar != nullptr ? source.grammar->glossary() : nullptr;
  const Reference* reference = glossary != nullptr ? glossary->at(offset) : nullptr;
  if (reference == nullptr) return std::nullopt;
  const Definition& definition = glossary->definitions[reference->definition];
  if (definition.summary.empty()) return std::nullopt;
  return Hover{reference->span,
               {{HoverBlock::Kind::Preformatted, definition.name + "   " + definition.summary}}};
}

}  // namespace

std::optional<Hover> hoverWithWords(const Document& document, Offset offset) {
  const Source source = sourceOf(document);
  const std::optional<ValueReference> value = source.valueReferenceAt(offset);
  if (value && source.grammar != nullptr) return valueHover(source, *value);
  const std::optional<Hover> general = document.hover(offset);
  std::optional<Hover> hover = keywordHover(source, offset);
  if (!hover) return general ? general : glossaryHover(source, offset);
  if (general) hover->blocks.insert(hover->blocks.end(), general->blocks.begin(), general->blocks.end());
  return hover;
}

}  // namespace gls::ide
