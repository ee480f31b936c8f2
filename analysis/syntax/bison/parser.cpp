#include "analysis/syntax/bison/parser.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace gls::bison {

using syntax::NodeKind;
using syntax::Token;
using syntax::TokenId;
using enum syntax::TokenKind;

namespace {

std::string_view describe(Arguments shape) {
  switch (shape) {
    case Arguments::None:
      return "no argument";
    case Arguments::Number:
      return "a number";
    case Arguments::String:
    case Arguments::AssignedString:
      return "a string";
    case Arguments::OptionalString:
      return "at most one string";
    case Arguments::Tag:
      return "a <function>";
    case Arguments::Symbol:
      return "a token";
    case Arguments::Code:
    case Arguments::Codes:
      return "code in braces";
    case Arguments::NamedCode:
      return "an optional name, then code in braces";
    case Arguments::Variable:
      return "a variable and at most one value";
    case Arguments::Tokens:
      return "names, each with an optional number and then an optional \"alias\"";
    case Arguments::Nonterminals:
      return "names, without numbers or aliases";
    case Arguments::Operators:
      return "one or more tokens";
    case Arguments::TypedSymbols:
    case Arguments::Symbols:
      return "one or more symbols";
    case Arguments::CodeForSymbols:
      return "code in braces, then symbols or <types>";
  }
  return {};
}

std::string_view describeMisplaced(syntax::TokenKind kind) {
  switch (kind) {
    case Arrow:
      return "this : follows no rule name; as a token it is written ':'";
    case Punctuation:
      return "unexpected =; as a token it is written '='";
    case Number:
      return "a number is not a symbol; quote it or declare a %token";
    case Tag:
      return "a <type> in a rule must be followed by an action";
    case Label:
      return "a [name] must follow a symbol or an action";
    case Code:
      return "%{ ... %} belongs before the first %%";
    default:
      return "unexpected in a rule";
  }
}

}  // namespace

Parser::Parser(const Tokens& tokens, TokenId at, const Names& names)
    : tokens_(tokens), names_(names), at_(significant(at)), taken_(at) {}

TokenId Parser::significant(TokenId from) const {
  while (from.value() < tokens_.size() && isTrivia(tokens_[from])) from = from.next();
  return from;
}

bool Parser::is(TokenId id, syntax::TokenKind kind) const {
  return id.value() < tokens_.size() && tokens_[id].kind == kind;
}

bool Parser::atBraces() const { return at(Code) && !tokens_[at_].name.valid(); }

bool Parser::atHead() const {
  if (!at(Name)) return false;
  const TokenId next = significant(at_.next());
  return is(is(next, Label) || is(next, Tag) ? significant(next.next()) : next, Arrow);
}

bool Parser::atNextNode() const {
  if (atEnd() || at(SectionMark) || at(syntax::TokenKind::Directive) || atHead()) return true;
  return at(Code) && tokens_[at_].name == names_.predefined().prologue;
}

void Parser::advance() {
  taken_ = at_.next();
  at_ = significant(taken_);
}

bool Parser::accept(Kinds kinds) {
  if (atEnd() || std::ranges::find(kinds, tokens_[at_].kind) == kinds.end() || atHead()) return false;
  advance();
  return true;
}

bool Parser::acceptBraces() { return atBraces() && accept({Code}); }

void Parser::error(Span span, std::string message) {
  diagnostics.push_back({span, Severity::Error, code::kSyntax, std::move(message)});
}

void Parser::reportUnknownDirective() {
  const std::string_view name = names_[tokens_[at_].name];
  error(tokens_[at_].span, name == "%" ? "unexpected %; as a token it is written '%'"
                                       : fmt::format("unknown directive {}", name));
}

void Parser::parseNode() {
  const std::size_t node = nodes.size();
  nodes.push_back({NodeKind::Declaration, at_, at_});
  const bool bareCode = at(Code) && !atBraces() && tokens_[at_].name != names_.predefined().predicate;
  if (at(SectionMark) || at(Terminator) || bareCode) {
    advance();
  } else if (at(syntax::TokenKind::Directive)) {
    declaration();
  } else {
    // A name that alternatives follow begins a rule, even if its colon is missing.
    const TokenId first = at_;
    bool isRule = atHead();
    if (!isRule) {
      do {
        isRule = is(first, Name) && (at(Bar) || at(Terminator));
        advance();
      } while (!isRule && !atNextNode());
      error(tokens_[first].span, is(first, Name)
                                     ? fmt::format("expected : after {}", names_[tokens_[first].name])
                                     : "expected a declaration, or a rule's name and a colon");
    }
    nodes[node].kind = isRule ? NodeKind::Rule : NodeKind::Error;
    if (isRule) {
      at_ = first;
      rule();
    }
  }
  nodes[node].last = taken_;
  nodes[node].descendants = static_cast<std::uint32_t>(nodes.size() - node - 1);
}

void Parser::declaration() {
  const TokenId first = at_;
  const DirectiveSpec* directive = directiveOf(tokens_[first]);
  if (directive == nullptr) reportUnknownDirective();
  advance();
  const bool complete = directive != nullptr && arguments(directive->arguments);
  const TokenId excess = at_;
  while (!atNextNode() && !at(Terminator)) advance();
  if (directive != nullptr && (!complete || excess != at_)) {
    const auto skipped = [](const Token& token) { return token.kind == Skipped; };
    if (std::none_of(tokens_.begin() + first.value(), tokens_.begin() + at_.value(), skipped)) {
      error(tokens_[excess != at_ ? excess : first].span,
            fmt::format("{} takes {}", directive->name, describe(directive->arguments)));
    }
  }
  accept({Terminator});
}

bool Parser::arguments(Arguments shape) {
  switch (shape) {
    case Arguments::None:
      return true;
    case Arguments::Number:
      return accept({Number});
    case Arguments::String:
      return accept({String});
    case Arguments::OptionalString:
      accept({String});
      return true;
    case Arguments::AssignedString:
      accept({Punctuation});
      return accept({String});
    case Arguments::Tag:
      return accept({Tag});
    case Arguments::Symbol:
      return accept({Name, Character, String});
    case Arguments::Code:
      return acceptBraces();
    case Arguments::NamedCode:
      accept({Name});
      return acceptBraces();
    case Arguments::Codes:
      if (!atBraces()) return false;
      while (atBraces()) advance();
      return true;
    case Arguments::Variable:
      if (!accept({Name})) return false;
      if (!accept({Name, String})) acceptBraces();
      return true;
    case Arguments::CodeForSymbols:
      return acceptBraces() && symbolList(shape);
    default:
      return symbolList(shape);
  }
}

bool Parser::symbolList(Arguments shape) {
  bool any = false;
  for (;; any = true) {
    const bool tagged = shape != Arguments::Symbols && accept({Tag});
    if (tagged && shape == Arguments::CodeForSymbols) continue;
    if (shape == Arguments::Nonterminals ? accept({Name}) : accept({Name, Character})) {
      if (shape == Arguments::Tokens || shape == Arguments::Operators) accept({Number});
      if (shape == Arguments::Tokens) accept({String});
    } else if (shape == Arguments::Tokens || shape == Arguments::Nonterminals || !accept({String})) {
      return any && !tagged;
    }
  }
}

void Parser::rule() {
  advance();
  if (at(Tag)) error(tokens_[at_].span, "Bison takes no <type> after a rule's name; declare it with %type");
  accept({Label, Tag});
  accept({Arrow});
  do {
    alternative();
    while (at(Terminator)) advance();
  } while (accept({Bar}));
}

void Parser::alternative() {
  // An empty one lies just past its bar or colon.
  const TokenId opening = taken_;
  const TokenId first = at_;
  while (!atEnd() && !at(Bar) && !at(Terminator) && !at(SectionMark) && !atHead()) {
    const Token& token = tokens_[at_];
    if (isSymbol(token) || atBraces()) {
      advance();
      if (at(Label)) advance();
    } else if (token.kind == syntax::TokenKind::Directive) {
      const DirectiveSpec* directive = directiveOf(token);
      if (directive == nullptr) {
        reportUnknownDirective();
        advance();
      } else if (directive->place == Place::Alternative ||
                 directive->place == Place::DeclarationsOrAlternative) {
        alternativeDirective(*directive);
      } else {
        break;
      }
    } else if (token.kind == Empty || token.name == names_.predefined().predicate) {
      advance();
    } else {
      misplaced();
    }
  }
  nodes.push_back({NodeKind::Alternative, taken_ == opening ? opening : first, taken_});
}

void Parser::alternativeDirective(const DirectiveSpec& directive) {
  const Span span = tokens_[at_].span;
  advance();
  if (at_ != taken_ && is(taken_, Skipped)) return;
  if (!arguments(directive.arguments)) {
    error(span, fmt::format("{} takes {}", directive.name, describe(directive.arguments)));
  }
}

/// Or a `<type>`, which is in its place only before an action.
void Parser::misplaced() {
  const Token& token = tokens_[at_];
  advance();
  if (token.kind == Tag && atBraces()) return;
  if (token.kind == Punctuation && atBraces()) {
    error(token.span, "Bison does not take the old = before an action");
    diagnostics.back().fixes.push_back({"Remove the =", {{token.span, ""}}});
    return;
  }
  error(token.span, std::string(describeMisplaced(token.kind)));
}

}  // namespace gls::bison
