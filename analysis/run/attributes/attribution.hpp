#pragma once

#include <map>
#include <span>

#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/semantics.hpp"
#include "analysis/run/attributes/operators.hpp"

namespace gls::run {

using AttributeId = Index<struct AttributeTag>;
using BindingId = Index<struct BindingTag>;

/// `N.v`: each symbol has its own.
struct Attribute {
  SymbolId symbol;
  std::string name;
  /// What most of its equations make it. Unknown if it has none.
  Direction direction = Direction::Unknown;
  Type type = Type::Unknown;
  /// A terminal's `text` or `value`, which the sentence gives.
  bool given = false;
  /// Within its symbol's signature.
  std::uint32_t place = 0;
  std::vector<BindingId> definitions{};
  /// The equations that gave it its first type and, if it is mixed, another.
  std::vector<std::pair<BindingId, Type>> typings{};
};

/// An attribute of one symbol of a rule: `N1.v`.
struct Site {
  Position position{};
  /// None if the reference names no symbol of the rule.
  AttributeId attribute{};

  bool valid() const { return attribute.valid(); }
  /// What an equation for it makes the attribute.
  Direction direction() const {
    return position == kLeftSide ? Direction::Synthesized : Direction::Inherited;
  }
};

/// An equation or condition of one rule.
struct Binding {
  RuleId rule;
  const Equation* equation;
  /// For each of its references.
  std::vector<Site> sites{};

  /// Not valid for a condition.
  Site target() const { return equation->condition ? Site{} : sites.front(); }
  std::span<const Site> arguments() const { return std::span(sites).subspan(equation->firstArgument()); }
};

/// The attributes of a grammar's symbols, as its equations imply them. It takes linear time, and faulty
/// equations do not stop it.
class Attribution {
 public:
  /// The grammar has semantics, and must outlive it.
  explicit Attribution(const Grammar& grammar);

  const Grammar& grammar() const { return *grammar_; }
  const RuleSemantics& semanticsOf(RuleId rule) const { return grammar_->semantics()->rules[rule]; }
  /// Rule 0 takes part only where it was typed with equations.
  IndexRange<RuleId> rules() const { return {decoratesStartRule() ? 0U : 1U, grammar_->rules().size()}; }
  bool decoratesStartRule() const { return !semanticsOf(RuleId(0)).block.empty(); }
  /// At the root of every tree.
  SymbolId root() const { return symbolAt(RuleId(0), Position(decoratesStartRule() ? 0 : 1)); }
  IndexRange<Position> positions(RuleId rule) const { return {0, grammar_->rhs(rule).size() + 1}; }
  SymbolId symbolAt(RuleId rule, Position position) const {
    return position == kLeftSide ? grammar_->rule(rule).lhs : grammar_->rhs(rule)[position.value() - 1];
  }

  IndexRange<AttributeId> attributes() const { return attributes_.ids(); }
  const Attribute& operator[](AttributeId id) const { return attributes_[id]; }
  /// The inherited ones first, then the synthesized ones, then those that nothing defines.
  std::span<const AttributeId> signature(SymbolId symbol) const { return signatures_[symbol]; }
  /// None if no equation names it.
  AttributeId find(SymbolId symbol, std::string_view name) const;

  IndexRange<BindingId> bindings() const { return bindings_.ids(); }
  IndexRange<BindingId> bindingsOf(RuleId rule) const { return {rules_[rule].first, rules_[rule].last}; }
  const Binding& operator[](BindingId id) const { return bindings_[id]; }

  /// The sites of a rule are the vertices of its dependency graph.
  std::uint32_t vertexCount(RuleId rule) const { return rules_[rule].firstVertex.back(); }
  std::uint32_t firstVertex(RuleId rule, Position position) const {
    return rules_[rule].firstVertex[position.value()];
  }
  std::uint32_t vertexOf(RuleId rule, Site site) const {
    return firstVertex(rule, site.position) + attributes_[site.attribute].place;
  }
  /// The first equation for it; none if it has none, or its attribute flows the other way.
  BindingId definer(RuleId rule, Site site) const { return rules_[rule].definers[vertexOf(rule, site)]; }
  /// Whether it is some site's definer.
  bool counts(BindingId id) const {
    const Binding& binding = bindings_[id];
    return binding.target().valid() && definer(binding.rule, binding.target()) == id;
  }

  /// Of each of its terms.
  std::vector<Type> typesOf(const Binding& binding) const;

 private:
  struct RuleTable {
    std::size_t first = 0;
    std::size_t last = 0;
    std::vector<std::uint32_t> firstVertex{0};
    std::vector<BindingId> definers{};
  };

  AttributeId intern(SymbolId symbol, std::string_view name);
  void bindEquations();
  void chooseDirections();
  void chooseDefiners(RuleId rule);
  void inferTypes();

  const Grammar* grammar_;
  IndexVector<AttributeId, Attribute> attributes_;
  /// The names lie in the grammar.
  std::map<std::pair<SymbolId, std::string_view>, AttributeId> byName_;
  IndexVector<SymbolId, std::vector<AttributeId>> signatures_;
  IndexVector<BindingId, Binding> bindings_;
  IndexVector<RuleId, RuleTable> rules_;
};

}  // namespace gls::run
