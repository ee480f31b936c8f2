#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "analysis/ide/navigation/source.hpp"

namespace gls::ide {

using EntityId = Index<struct EntityTag>;

/// What a name denotes: a symbol, a label, an attribute, or an entry of the grammar's glossary.
struct Entity {
  Definition::Kind kind = Definition::Kind::Rule;
  /// Where it is defined or declared, else where it is first typed. Empty if it is never typed.
  Span span{};
  /// Its first rule. For a parameter or a label, all the text in which it can be used.
  Span whole{};
  SymbolId symbol{};
  bool undefined = false;
  std::string_view summary{};
  /// Of an attribute: the symbol that has it.
  SymbolId holder{};

  bool isSymbol() const { return kind == Definition::Kind::Rule || kind == Definition::Kind::Token; }
};

/// One place where an entity is named.
struct Use {
  enum class Role : std::uint8_t {
    /// A rule's head, a `%token`.
    Definition,
    /// On a right side.
    Call,
    /// In any other declaration, or after `%prec`.
    Mention,
    /// The `name` of `$name`.
    Value,
    /// A word of an `%accept` or `%reject` line.
    Sentence,
    /// A symbol within an equation, or an attribute that it reads.
    Equation,
  };
  /// With its quotes, if it has any.
  Span span;
  EntityId entity;
  Role role = Role::Call;
  /// The rule that it stands in; for a head, the rule around its own.
  EntityId owner{};
  /// The `1` of `N1`, in an attribute grammar.
  Span subscript{};
};

/// A rule as it was typed, with all its alternatives.
struct Section {
  Span span;
  Span head;
  EntityId entity;
};

/// All names of a text, and what they denote. It takes one pass over the tokens, so it is made anew for each
/// request.
///
/// A dialect brings names of its own by giving its grammar a `Glossary`. Those references win over whatever
/// else they overlap, and a definition that has a symbol is that symbol.
class Names {
 public:
  /// Without `values`, labels and the names within actions are left out.
  explicit Names(const Source& source, std::span<const ValueReference> values = {});

  const IndexVector<EntityId, Entity>& entities() const { return entities_; }
  const Entity& operator[](EntityId id) const { return entities_[id]; }
  /// As typed where it is defined.
  std::string_view nameOf(EntityId id) const { return entities_[id].span.in(text_); }
  /// In the order of the text. None overlaps another.
  std::span<const Use> uses() const { return uses_; }
  /// In the order of the text.
  std::span<const Section> sections() const { return sections_; }

  /// The one that holds the offset, else one that ends there; null if there is neither.
  const Use* at(Offset offset) const;
  /// The rule that an offset lies in; none if it lies in no rule.
  EntityId ownerAt(Offset offset) const;

 private:
  std::vector<Use> addGlossary(const Grammar& grammar);
  EntityId entityOf(const Grammar& grammar, SymbolId symbol);
  void addSymbols(const Source& source);
  std::vector<Use> valueUses(const Source& source, std::span<const ValueReference> values);
  std::vector<Use> sentenceUses(const Source& source);
  std::vector<Use> equationUses(const Grammar& grammar);
  void findSubscripts(const Grammar& grammar);
  void overlay(std::vector<Use> winners);
  void placeEntities();
  void findSections(const Source& source);

  std::string_view text_;
  IndexVector<EntityId, Entity> entities_;
  IndexVector<SymbolId, EntityId> bySymbol_;
  std::vector<Use> uses_;
  std::vector<Section> sections_;
};

}  // namespace gls::ide
