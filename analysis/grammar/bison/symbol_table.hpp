#pragma once

#include <array>
#include <string>
#include <vector>

#include "analysis/grammar/bison/context.hpp"

namespace gls::bison {

/// Collects what a file says of its symbols, in the order of the text, and then numbers them as Bison does:
/// by place. A symbol's place is its first rule, else its first `%token` or `%nterm`, else its first mention.
/// A token with an alias has the earlier of the two places.
///
/// An id here is the `NameId` of a spelling, or comes after those for a symbol that Bison adds.
class SymbolTable {
 public:
  /// What can be declared only once for a symbol.
  enum class Property : std::uint8_t { Precedence, Type, Destructor, Printer };

  explicit SymbolTable(Context& context);

  /// A symbol on a right side.
  SymbolId use(const syntax::Token& token) {
    const SymbolId id(token.name.value());
    if (entries_[id].place == kNowhere) introduce(token);
    entries_[id].used = true;
    return id;
  }
  SymbolId mention(const syntax::Token& token, Mention::Role role);
  /// The head of a rule. None if it must stay a token.
  SymbolId define(const syntax::Token& head);
  SymbolId addMidRule(Span action, Span type);
  /// Bison names an action's symbol `@1` if its value is used, else `$@1`.
  void noteValueUsed(SymbolId id) {
    if (isMidRule(id)) entries_[id].used = true;
  }

  SymbolId declareToken(const syntax::Token& token);
  SymbolId declareNonterminal(const syntax::Token& token);
  SymbolId declarePrecedence(const syntax::Token& token, Precedence precedence);
  /// After `%prec`.
  SymbolId usePrecedence(const syntax::Token& token);
  void declareStart(const syntax::Token& token);
  void setProperty(SymbolId id, Property property, Span span);
  /// `type` is without its angle brackets.
  void setType(SymbolId id, Span type, Span span);
  void setCode(const syntax::Token& token, std::uint32_t code, Span span);
  void setAlias(SymbolId id, const syntax::Token& alias);

  std::string_view spelling(SymbolId id) const;
  /// Empty if it has none.
  Span typeOf(SymbolId id) const { return details_[resolve(id)].type; }
  bool isUndefined(SymbolId id) const { return entries_[id].kind == Class::Unknown; }
  /// Only before `number`, which adds other symbols.
  bool isMidRule(SymbolId id) const { return id.value() >= context_.names().size(); }

  /// Adds the start rules and the symbols to the draft, and gives all its ids their final values.
  /// Returns those, by the ids here.
  IndexVector<SymbolId, SymbolId> number(SymbolId firstHead, bool defaultPrecedence);

 private:
  static constexpr std::uint32_t kNowhere = UINT32_MAX;
  enum class Class : std::uint8_t { Unknown, Token, Nonterminal };

  /// What every mention touches; the rest is in `Details`.
  struct Entry {
    /// Its position in `places_`.
    std::uint32_t place = kNowhere;
    Class kind = Class::Unknown;
    bool used = false;
    bool declared = false;
    bool hasRules = false;
  };
  struct Details {
    Span span{};
    /// For an alias, the token that holds its properties.
    SymbolId aliasOf{};
    SymbolId alias{};
    /// For a start symbol among several, the token that selects it.
    SymbolId selector{};
    Precedence precedence{};
    std::array<Span, 4> properties{};
    Span type{};
    std::uint32_t code = kNowhere;
    /// Only `%prec` says that it is a token.
    bool implied = false;
    bool start = false;
    Origin origin = Origin::Written;
  };
  struct Code {
    std::uint32_t value = 0;
    Span span;
    SymbolId token;
    auto operator<=>(const Code&) const = default;
  };

  void introduce(const syntax::Token& token);
  void place(SymbolId id, Span span);
  SymbolId add(std::string name, Class kind, Origin origin);
  SymbolId resolve(SymbolId id) const { return details_[id].aliasOf.valid() ? details_[id].aliasOf : id; }
  bool classify(const syntax::Token& token, Class kind);
  void declare(const syntax::Token& token, Class kind);

  // In numbering.cpp.
  void checkCodes();
  void addStartRules(SymbolId accept, SymbolId firstHead);
  Symbol symbolFor(SymbolId id);
  IndexVector<SymbolId, SymbolId> addSymbols(SymbolId accept);

  Context& context_;
  IndexVector<SymbolId, Entry> entries_;
  IndexVector<SymbolId, Details> details_;
  /// A symbol that moves leaves its old place behind.
  std::vector<SymbolId> places_;
  std::vector<std::string> addedNames_;
  std::vector<Mention> starts_;
  std::vector<Code> codes_;
  SymbolId end_;
  SymbolId error_;
  SymbolId undefined_;
  std::size_t midRuleCount_ = 0;
};

}  // namespace gls::bison
