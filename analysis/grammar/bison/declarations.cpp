#include "analysis/grammar/bison/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/syntax/bison/literals.hpp"
#include "analysis/syntax/bnf/characters.hpp"

namespace gls::bison {

using syntax::Token;
using syntax::TokenKind;

namespace {

Associativity associativityOf(Meaning meaning) {
  switch (meaning) {
    case Meaning::Left:
      return Associativity::Left;
    case Meaning::Right:
      return Associativity::Right;
    case Meaning::Nonassoc:
      return Associativity::Nonassoc;
    default:
      return Associativity::None;
  }
}

std::optional<Algorithm> algorithmOfType(std::string_view type) {
  if (type == "lalr") return Algorithm::Lalr;
  if (type == "ielr") return Algorithm::Ielr;
  if (type == "canonical-lr") return Algorithm::Lr1;
  if (type == "lr(0)") return Algorithm::Lr0;
  return std::nullopt;
}

constexpr std::string_view kKeepStates = "lr.keep-unreachable-state";

}  // namespace

Expectation expectationOf(const Token& keyword, const Token& number, std::string_view text) {
  const bool shiftReduce = directiveOf(keyword)->meaning == Meaning::Expect;
  return {shiftReduce ? Expectation::Kind::ShiftReduce : Expectation::Kind::ReduceReduce,
          numberValue(number.span.in(text)).value_or(0),
          {keyword.span.begin, number.span.end}};
}

void Declarations::lower(const Token& keyword, std::span<const Token> arguments) {
  const Meaning meaning = directiveOf(keyword)->meaning;
  switch (meaning) {
    case Meaning::None:
    case Meaning::Prec:
    case Meaning::GlrChoice:
      break;
    case Meaning::Define:
      define(arguments);
      break;
    case Meaning::Union:
      context_.typed = true;
      break;
    case Meaning::InitialAction:
      noteTypedReferences(arguments);
      break;
    case Meaning::Language:
      checkLanguage(arguments);
      break;
    case Meaning::DefaultPrec:
    case Meaning::NoDefaultPrec:
      defaultPrecedence_ = meaning == Meaning::DefaultPrec;
      break;
    case Meaning::Glr:
      glr_ = true;
      break;
    case Meaning::Expect:
    case Meaning::ExpectRr:
      if (const auto number = std::ranges::find(arguments, TokenKind::Number, &Token::kind);
          number != arguments.end()) {
        (meaning == Meaning::Expect ? shiftReduce_ : reduceReduce_) =
            expectationOf(keyword, *number, context_.text);
      }
      break;
    default:
      lowerSymbols(meaning, arguments);
  }
}

void Declarations::lowerSymbols(Meaning meaning, std::span<const Token> arguments) {
  const bool givesPrecedence =
      meaning == Meaning::Precedence || associativityOf(meaning) != Associativity::None;
  const bool givesCode = meaning == Meaning::Destructor || meaning == Meaning::Printer;
  if (givesPrecedence) ++level_;
  if (givesCode) noteTypedReferences(arguments);
  declaresTokens_ = declaresTokens_ || meaning == Meaning::Token;
  Span type;
  // The name that a number or an alias would belong to.
  const Token* named = nullptr;
  SymbolId id;
  for (const Token& token : arguments) {
    if (token.kind == TokenKind::Tag && givesCode) {
      giveCodeToType(meaning, token.span);
    } else if (token.kind == TokenKind::Tag) {
      type = insideOf(token);
      context_.typed = true;
      if (type.empty() || type.in(context_.text) == "*")
        context_.error(token.span, "only %destructor and %printer take <> and <*>");
    } else if (token.kind == TokenKind::Number) {
      if (named == nullptr || (meaning != Meaning::Token && !givesPrecedence)) continue;
      symbols_.setCode(*named, numberValue(token.span.in(context_.text)).value_or(0), token.span);
    } else if (token.kind == TokenKind::String && meaning == Meaning::Token) {
      if (std::exchange(named, nullptr) != nullptr) symbols_.setAlias(id, token);
    } else if (isSymbol(token)) {
      id = lowerSymbol(meaning, token);
      named = token.kind == TokenKind::String ? nullptr : &token;
      if (!type.empty() && id.valid()) symbols_.setType(id, type, token.span);
    }
  }
}

void Declarations::giveCodeToType(Meaning meaning, Span tag) {
  const auto [known, isNew] = typesWithCode_.try_emplace({meaning, tag.in(context_.text)}, tag);
  if (isNew) return;
  context_.error(tag,
                 fmt::format("{} already has a {}", tag.in(context_.text),
                             meaning == Meaning::Printer ? "%printer" : "%destructor"),
                 known->second);
}

SymbolId Declarations::lowerSymbol(Meaning meaning, const Token& token) {
  switch (meaning) {
    case Meaning::Token:
      return symbols_.declareToken(token);
    case Meaning::Nterm:
      return token.kind == TokenKind::Name ? symbols_.declareNonterminal(token) : SymbolId{};
    case Meaning::Type:
      return symbols_.mention(token, Mention::Role::Other);
    case Meaning::Start:
      symbols_.declareStart(token);
      return {};
    case Meaning::Destructor:
    case Meaning::Printer:
      symbols_.setProperty(
          symbols_.mention(token, Mention::Role::Other),
          meaning == Meaning::Printer ? SymbolTable::Property::Printer : SymbolTable::Property::Destructor,
          token.span);
      return {};
    default:
      return symbols_.declarePrecedence(token, {level_, associativityOf(meaning)});
  }
}

void Declarations::noteTypedReferences(std::span<const Token> arguments) {
  if (arguments.empty()) return;
  const std::span<const Reference> all = context_.syntax.references();
  auto reference = std::ranges::lower_bound(all, arguments.front().span, {}, &Reference::span);
  for (; reference != all.end() && reference->span.begin < arguments.back().span.end; ++reference)
    context_.typed = context_.typed || (reference->hasType() && reference->kind == Reference::Kind::Result);
}

void Declarations::checkLanguage(std::span<const Token> arguments) {
  const auto name = std::ranges::find(arguments, TokenKind::String, &Token::kind);
  if (name != arguments.end() && !bnf::isOneOfFolded(name->span.in(context_.text), R"("c" "c++" "d" "java")"))
    context_.error(name->span, "%language is c, c++, d or java");
}

void Declarations::define(std::span<const Token> arguments) {
  const auto name = std::ranges::find_if_not(arguments, isTrivia);
  if (name == arguments.end() || name->kind != TokenKind::Name) return;
  Definition definition{name->span, {}};
  const auto value = std::find_if_not(name + 1, arguments.end(), isTrivia);
  if (value != arguments.end() && value->kind != TokenKind::Terminator) {
    definition.span.end = value->span.end;
    Span content = value->span;
    if (value->kind != TokenKind::Name && content.size() >= 2) content = {content.begin + 1, content.end - 1};
    if (value->kind == TokenKind::Code) {
      context_.codeRead.push_back(value->span);
      const Source text = Source(context_.text).before(content.end);
      content = text.trimmed({text.skip(content.begin, kSpace), content.end});
    }
    definition.value = content.in(context_.text);
  }

  std::string variable(name->span.in(context_.text));
  if (variable == "lr.keep-unreachable-states" || variable == "lr.keep_unreachable_states")
    variable = kKeepStates;
  const auto [known, isNew] = variables_.try_emplace(variable, definition);
  if (isNew) {
    interpret(variable, definition);
  } else {
    context_.report(known->second.value == definition.value ? Severity::Warning : Severity::Error,
                    definition.span, fmt::format("{} is defined already", variable), known->second.span);
  }
}

void Declarations::interpret(std::string_view variable, Definition definition) {
  const std::string_view value = definition.value;
  if (variable == "lr.type") {
    context_.draft.algorithm = algorithmOfType(value);
    if (!context_.draft.algorithm) context_.error(definition.span, "lr.type is lalr, ielr or canonical-lr");
  } else if (variable == kKeepStates) {
    const bool keeps = value.empty() || value == "true";
    context_.draft.policy.keepsUnreachableStates = keeps;
    if (!keeps && value != "false")
      context_.error(definition.span, fmt::format("{} is true or false", variable));
  } else if (variable == "lr.default-reduction" && value != "most" && value != "consistent" &&
             value != "accepting") {
    context_.error(definition.span, "lr.default-reduction is most, consistent or accepting");
  }
}

void Declarations::finish() {
  Draft& draft = context_.draft;
  draft.policy.numbering = Numbering::BySymbol;
  draft.policy.shiftsEndMarker = true;
  draft.policy.dropsUselessRules = true;
  draft.policy.conflictSeverity = Severity::Warning;
  draft.policy.expectsReduceReduce = glr_;
  if (reduceReduce_) draft.expectations.insert(draft.expectations.begin(), *reduceReduce_);
  if (shiftReduce_) draft.expectations.insert(draft.expectations.begin(), *shiftReduce_);
}

}  // namespace gls::bison
