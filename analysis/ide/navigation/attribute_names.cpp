#include <algorithm>

#include "analysis/ide/navigation/names.hpp"
#include "analysis/run/attributes/attribution.hpp"

namespace gls::ide {

std::vector<Use> Names::equationUses(const Grammar& grammar) {
  const run::Attribution attribution(grammar);
  const std::size_t firstAttribute = entities_.size();
  for (const run::AttributeId id : attribution.attributes()) {
    entities_.add({.kind = Definition::Kind::Prop,
                   .undefined = attribution[id].direction == Direction::Unknown,
                   .holder = attribution[id].symbol});
  }
  std::vector<Use> uses;
  for (const Equation& equation : grammar.semantics()->equations) {
    for (std::size_t index = 0; index < equation.references.size(); ++index) {
      const AttributeReference& reference = equation.references[index];
      const Use* symbol = reference.target.empty() ? nullptr : at(reference.target.begin);
      if (symbol == nullptr) continue;
      uses.push_back({reference.occurrence, symbol->entity, Use::Role::Equation});
      const run::AttributeId id = attribution.find(entities_[symbol->entity].symbol, reference.attribute());
      if (!id.valid()) continue;
      uses.push_back({reference.name, EntityId(firstAttribute + id.value()),
                      index < equation.firstArgument() ? Use::Role::Definition : Use::Role::Equation});
    }
  }
  return uses;
}

void Names::findSubscripts(const Grammar& grammar) {
  for (Use& use : uses_) {
    const SymbolId symbol = entities_[use.entity].symbol;
    const std::string_view typed = use.span.in(text_);
    if (!symbol.valid() || typed.size() <= grammar.name(symbol).size()) continue;
    const std::string_view name = grammar.name(symbol);
    const auto front = static_cast<Offset>(std::ranges::mismatch(name, typed).in1 - name.begin());
    const std::string_view back = name.substr(front);
    if (front > 0 && typed.ends_with(back))
      use.subscript = {use.span.begin + front, static_cast<Offset>(use.span.end - back.size())};
  }
}

}  // namespace gls::ide
