#include "analysis/syntax/bison/directives.hpp"

#include <array>

namespace gls::bison {
namespace {

constexpr Place kTop = Place::Declarations;
constexpr Place kEitherSection = Place::DeclarationsOrBetweenRules;

constexpr auto kDirectives = std::to_array<DirectiveSpec>({
    {"%token", Arguments::Tokens, Meaning::Token, kEitherSection},
    {"%term", Arguments::Tokens, Meaning::Token, kEitherSection},
    {"%nterm", Arguments::Nonterminals, Meaning::Nterm, kEitherSection},
    {"%type", Arguments::TypedSymbols, Meaning::Type, kEitherSection},
    {"%left", Arguments::Operators, Meaning::Left, kEitherSection},
    {"%right", Arguments::Operators, Meaning::Right, kEitherSection},
    {"%nonassoc", Arguments::Operators, Meaning::Nonassoc, kEitherSection},
    {"%binary", Arguments::Operators, Meaning::Nonassoc, kEitherSection},
    {"%precedence", Arguments::Operators, Meaning::Precedence, kEitherSection},
    {"%start", Arguments::Symbols, Meaning::Start, kEitherSection},
    {"%destructor", Arguments::CodeForSymbols, Meaning::Destructor, kEitherSection},
    {"%printer", Arguments::CodeForSymbols, Meaning::Printer, kEitherSection},
    {"%default-prec", Arguments::None, Meaning::DefaultPrec, kEitherSection, true},
    {"%no-default-prec", Arguments::None, Meaning::NoDefaultPrec, kEitherSection, true},
    {"%code", Arguments::NamedCode, Meaning::None, kEitherSection},
    {"%union", Arguments::NamedCode, Meaning::Union, kEitherSection},

    {"%expect", Arguments::Number, Meaning::Expect, Place::DeclarationsOrAlternative},
    {"%expect-rr", Arguments::Number, Meaning::ExpectRr, Place::DeclarationsOrAlternative, true},
    {"%prec", Arguments::Symbol, Meaning::Prec, Place::Alternative},
    {"%dprec", Arguments::Number, Meaning::GlrChoice, Place::Alternative},
    {"%merge", Arguments::Tag, Meaning::GlrChoice, Place::Alternative},

    {"%define", Arguments::Variable, Meaning::Define},
    {"%glr-parser", Arguments::None, Meaning::Glr},
    {"%debug"},
    {"%defines", Arguments::OptionalString},
    {"%error-verbose", Arguments::None, Meaning::None, kTop, true},
    {"%file-prefix", Arguments::AssignedString},
    {"%fixed-output-files", Arguments::None, Meaning::None, kTop, true},
    {"%header", Arguments::OptionalString},
    {"%initial-action", Arguments::Code, Meaning::InitialAction},
    {"%language", Arguments::String, Meaning::Language},
    {"%lex-param", Arguments::Codes},
    {"%locations"},
    {"%name-prefix", Arguments::AssignedString, Meaning::None, kTop, true},
    {"%no-lines", Arguments::None, Meaning::None, kTop, true},
    {"%nondeterministic-parser"},
    {"%output", Arguments::AssignedString},
    {"%param", Arguments::Codes},
    {"%parse-param", Arguments::Codes},
    {"%pure-parser", Arguments::None, Meaning::None, kTop, true},
    {"%require", Arguments::String},
    {"%skeleton", Arguments::String},
    {"%token-table", Arguments::None, Meaning::None, kTop, true},
    {"%verbose"},
    {"%yacc"},
});

}  // namespace

std::span<const DirectiveSpec> directives() { return kDirectives; }

const DirectiveSpec* directiveOf(const syntax::Token& token) {
  const bool known = token.kind == syntax::TokenKind::Directive && token.name.value() < kDirectives.size();
  return known ? &kDirectives[token.name.value()] : nullptr;
}

}  // namespace gls::bison
