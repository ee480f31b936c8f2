#include "analysis/grammar/bison/symbol_table.hpp"

#include <fmt/core.h>

#include "analysis/syntax/bison/literals.hpp"

namespace gls::bison {

using syntax::Token;
using syntax::TokenKind;

namespace {

constexpr std::array<std::string_view, 4> kPropertyNames{"a precedence", "a type", "a %destructor",
                                                         "a %printer"};

SymbolId idOf(syntax::NameId name) { return SymbolId(name.value()); }

}  // namespace

SymbolTable::SymbolTable(Context& context)
    : context_(context),
      end_(idOf(context.names().predefined().end)),
      error_(idOf(context.names().predefined().error)),
      undefined_(idOf(context.names().predefined().undefined)) {
  const std::size_t count = context.names().size();
  entries_.resize(count);
  details_.reserve(count + count / 4);
  details_.resize(count);
  places_.reserve(2 * count);
  for (const SymbolId id : {end_, error_, undefined_}) details_[id].origin = Origin::Builtin;
  for (const SymbolId id : {error_, undefined_}) entries_[id].kind = Class::Token;
  const SymbolId errorAlias = idOf(context.names().predefined().errorAlias);
  entries_[errorAlias].kind = Class::Token;
  details_[errorAlias].aliasOf = error_;
  entries_[end_].kind = Class::Token;
}

std::string_view SymbolTable::spelling(SymbolId id) const {
  const Names& names = context_.names();
  if (id.value() < names.size()) return names[syntax::NameId(id.value())];
  return addedNames_[id.value() - names.size()];
}

void SymbolTable::introduce(const Token& token) {
  const SymbolId id = idOf(token.name);
  place(id, token.span);
  if (token.kind != TokenKind::Name) entries_[id].kind = Class::Token;
}

void SymbolTable::place(SymbolId id, Span span) {
  entries_[id].place = static_cast<std::uint32_t>(places_.size());
  details_[id].span = span;
  places_.push_back(id);
}

SymbolId SymbolTable::add(std::string name, Class kind, Origin origin) {
  addedNames_.push_back(std::move(name));
  details_.push_back({.origin = origin});
  return entries_.add({.kind = kind});
}

SymbolId SymbolTable::mention(const Token& token, Mention::Role role) {
  const SymbolId id = idOf(token.name);
  if (entries_[id].place == kNowhere) introduce(token);
  context_.draft.mentions.push_back({token.span, id, role});
  return id;
}

SymbolId SymbolTable::define(const Token& head) {
  const SymbolId id = idOf(head.name);
  Entry& entry = entries_[id];
  if (entry.kind == Class::Token) {
    const Details& details = details_[id];
    context_.error(head.span, fmt::format("{} is a token, so it cannot have a rule", spelling(id)),
                   details.span);
    // Where it can, the rule wins: without it, all that it uses would seem useless.
    if (details.origin == Origin::Builtin || details.alias.valid() || details.aliasOf.valid()) return {};
    details_[id].precedence = {};
  }
  entry.kind = Class::Nonterminal;
  if (!std::exchange(entry.hasRules, true)) place(id, head.span);
  return id;
}

SymbolId SymbolTable::addMidRule(Span action, Span type) {
  const SymbolId id = add("@" + std::to_string(++midRuleCount_), Class::Nonterminal, Origin::MidRule);
  details_[id].type = type;
  place(id, action);
  return id;
}

bool SymbolTable::classify(const Token& token, Class kind) {
  const SymbolId id = idOf(token.name);
  if (entries_[id].kind == Class::Unknown) entries_[id].kind = kind;
  if (entries_[id].kind == kind) return true;
  context_.error(token.span,
                 fmt::format(fmt::runtime(kind == Class::Token ? "{} is a nonterminal, not a token"
                                                               : "{} is a token, not a nonterminal"),
                             spelling(id)),
                 details_[id].span == token.span ? Span{} : details_[id].span);
  return false;
}

void SymbolTable::declare(const Token& token, Class kind) {
  const SymbolId id = mention(token, Mention::Role::Declaration);
  if (!classify(token, kind)) return;
  details_[id].implied = false;
  if (std::exchange(entries_[id].declared, true)) {
    context_.warn(token.span, fmt::format("{} is declared again", spelling(id)), details_[id].span);
  } else if (!entries_[id].hasRules && details_[id].span != token.span) {
    place(id, token.span);
  }
}

SymbolId SymbolTable::declareToken(const Token& token) {
  declare(token, Class::Token);
  return idOf(token.name);
}

SymbolId SymbolTable::declareNonterminal(const Token& token) {
  declare(token, Class::Nonterminal);
  return idOf(token.name);
}

SymbolId SymbolTable::declarePrecedence(const Token& token, Precedence precedence) {
  const SymbolId id = mention(token, Mention::Role::Precedence);
  if (!classify(token, Class::Token)) return id;
  Details& details = details_[resolve(id)];
  details.implied = false;
  if (details.precedence.level == 0) details.precedence = precedence;
  setProperty(id, Property::Precedence, token.span);
  return id;
}

SymbolId SymbolTable::usePrecedence(const Token& token) {
  const SymbolId id = mention(token, Mention::Role::RulePrecedence);
  if (entries_[id].kind == Class::Unknown) details_[id].implied = true;
  return classify(token, Class::Token) ? id : SymbolId{};
}

void SymbolTable::declareStart(const Token& token) {
  const SymbolId id = mention(token, Mention::Role::Start);
  if (std::exchange(details_[id].start, true)) {
    context_.warn(token.span, fmt::format("{} is a start symbol already", spelling(id)));
  } else {
    starts_.push_back({token.span, id});
  }
}

void SymbolTable::setProperty(SymbolId id, Property property, Span span) {
  const auto index = static_cast<std::size_t>(property);
  Span& declared = details_[resolve(id)].properties[index];
  if (declared.empty()) {
    declared = span;
  } else {
    context_.error(span, fmt::format("{} already has {}", spelling(id), kPropertyNames[index]), declared);
  }
}

void SymbolTable::setType(SymbolId id, Span type, Span span) {
  if (typeOf(id).empty()) details_[resolve(id)].type = type;
  setProperty(id, Property::Type, span);
}

void SymbolTable::setCode(const Token& token, std::uint32_t code, Span span) {
  const SymbolId id = resolve(idOf(token.name));
  if (entries_[id].kind != Class::Token) return;
  std::uint32_t& current = details_[id].code;
  const bool otherCharacter = token.kind == TokenKind::Character &&
                              (code > 255 || characterName(static_cast<char>(code)) != spelling(id));
  if (otherCharacter || (current != kNowhere && current != code)) {
    context_.error(span, fmt::format("{} already has another number", spelling(id)));
    return;
  }
  if (std::exchange(current, code) == code) return;
  if (token.kind != TokenKind::Character) codes_.push_back({code, span, id});
  if (code != 0 || id == end_ || id == error_ || details_[end_].code == 0) return;
  // The token takes over from `YYEOF`, which becomes a name like any other.
  if (entries_[end_].place == kNowhere) entries_[end_].kind = Class::Unknown;
  details_[end_].origin = Origin::Written;
  end_ = id;
  details_[id].origin = Origin::Builtin;
}

void SymbolTable::setAlias(SymbolId id, const Token& alias) {
  const SymbolId string = mention(alias, Mention::Role::Declaration);
  Details& token = details_[id];
  if (entries_[id].kind != Class::Token || token.alias == string) return;
  if (const SymbolId owner = details_[string].aliasOf; owner.valid()) {
    context_.warn(alias.span, fmt::format("{} is the alias of {} already", spelling(string), spelling(owner)),
                  details_[owner].span);
  } else if (token.alias.valid() || token.aliasOf.valid() || id == error_ || id == undefined_) {
    context_.warn(alias.span, fmt::format("{} has an alias already", spelling(id)));
  } else {
    token.alias = string;
    details_[string].aliasOf = id;
    if (token.precedence.level == 0) token.precedence = details_[string].precedence;
    if (token.type.empty()) token.type = details_[string].type;
    for (std::size_t index = 0; index < token.properties.size(); ++index) {
      const Span declared = details_[string].properties[index];
      if (!declared.empty()) setProperty(id, static_cast<Property>(index), declared);
    }
  }
}

}  // namespace gls::bison
