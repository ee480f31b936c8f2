#include "analysis/run/attributes/attribution.hpp"

#include <algorithm>

namespace gls::run {

Attribution::Attribution(const Grammar& grammar)
    : grammar_(&grammar), signatures_(grammar.symbolCount()), rules_(grammar.rules().size()) {
  bindEquations();
  chooseDirections();
  for (const RuleId rule : grammar.rules()) chooseDefiners(rule);
  inferTypes();
}

AttributeId Attribution::find(SymbolId symbol, std::string_view name) const {
  const auto found = byName_.find({symbol, name});
  return found == byName_.end() ? AttributeId{} : found->second;
}

AttributeId Attribution::intern(SymbolId symbol, std::string_view name) {
  AttributeId& id = byName_[{symbol, name}];
  if (id.valid()) return id;
  id = attributes_.add({symbol, std::string(name)});
  if (grammar_->isTerminal(symbol) && (name == "text" || name == "value")) {
    attributes_[id].given = true;
    attributes_[id].direction = Direction::Synthesized;
    if (name == "text") attributes_[id].type = Type::String;
  }
  signatures_[symbol].push_back(id);
  return id;
}

void Attribution::bindEquations() {
  for (const RuleId rule : grammar_->rules()) {
    rules_[rule].first = bindings_.size();
    for (const auto& [id, places] : semanticsOf(rule).equations) {
      Binding binding{rule, &grammar_->semantics()->equations[id]};
      binding.sites.resize(places.size());
      for (std::size_t at = 0; at < places.size(); ++at) {
        if (!places[at].valid()) continue;
        binding.sites[at] = {
            places[at], intern(symbolAt(rule, places[at]), binding.equation->references[at].attribute())};
      }
      const Site target = binding.target();
      if (target.valid()) attributes_[target.attribute].definitions.emplace_back(bindings_.size());
      bindings_.add(std::move(binding));
    }
    rules_[rule].last = bindings_.size();
  }
}

void Attribution::chooseDirections() {
  for (Attribute& attribute : attributes_) {
    if (attribute.given || attribute.definitions.empty()) continue;
    const auto directionBy = [&](BindingId id) { return bindings_[id].target().direction(); };
    const Direction first = directionBy(attribute.definitions.front());
    const std::size_t agreeing = std::ranges::count(attribute.definitions, first, directionBy);
    const Direction other = first == Direction::Inherited ? Direction::Synthesized : Direction::Inherited;
    attribute.direction = 2 * agreeing >= attribute.definitions.size() ? first : other;
  }
  for (std::vector<AttributeId>& ids : signatures_) {
    std::ranges::stable_sort(ids, {}, [&](AttributeId id) {
      return std::pair(attributes_[id].direction == Direction::Unknown, attributes_[id].direction);
    });
    for (std::uint32_t place = 0; place < ids.size(); ++place) attributes_[ids[place]].place = place;
  }
}

void Attribution::chooseDefiners(RuleId rule) {
  RuleTable& table = rules_[rule];
  for (const Position position : positions(rule)) {
    const auto count = static_cast<std::uint32_t>(signature(symbolAt(rule, position)).size());
    table.firstVertex.push_back(table.firstVertex.back() + count);
  }
  table.definers.resize(vertexCount(rule));
  for (const BindingId id : bindingsOf(rule)) {
    const Site target = bindings_[id].target();
    if (!target.valid() || definer(rule, target).valid()) continue;
    const Attribute& attribute = attributes_[target.attribute];
    if (!attribute.given && attribute.direction == target.direction())
      table.definers[vertexOf(rule, target)] = id;
  }
}

std::vector<Type> Attribution::typesOf(const Binding& binding) const {
  std::vector<Type> types;
  std::vector<Type> stack;
  for (const Term& term : binding.equation->terms) {
    const std::size_t arity = arityOf(term.op);
    if (arity > 0) {
      types.push_back(resultOf(term.op, std::span(stack).last(arity)));
    } else if (term.op == Operator::Literal) {
      types.push_back(typeOf(binding.equation->literals[term.index]));
    } else {
      const Site site = binding.sites[term.index];
      types.push_back(site.valid() ? attributes_[site.attribute].type : Type::Unknown);
    }
    stack.resize(stack.size() - arity);
    stack.push_back(types.back());
  }
  return types;
}

/// A type only rises, from unknown over one type to mixed, so an equation is read again at most twice for
/// each of its arguments.
void Attribution::inferTypes() {
  IndexVector<AttributeId, std::vector<BindingId>> readers(attributes_.size());
  IndexVector<BindingId, bool> queued(bindings_.size());
  std::vector<BindingId> queue;
  for (const BindingId id : bindings()) {
    if (!counts(id) || bindings_[id].equation->terms.empty()) continue;
    queue.push_back(id);
    queued[id] = true;
    for (const Site site : bindings_[id].arguments()) {
      if (site.valid()) readers[site.attribute].push_back(id);
    }
  }
  for (std::size_t at = 0; at < queue.size(); ++at) {
    queued[queue[at]] = false;
    const Binding& binding = bindings_[queue[at]];
    const Type type = typesOf(binding).back();
    Type& known = attributes_[binding.target().attribute].type;
    if (type == Type::Unknown || type == known || known == Type::Mixed) continue;
    if (isKnown(type)) attributes_[binding.target().attribute].typings.emplace_back(queue[at], type);
    known = known == Type::Unknown ? type : Type::Mixed;
    for (const BindingId reader : readers[binding.target().attribute]) {
      if (!queued[reader]) queue.push_back(reader);
      queued[reader] = true;
    }
  }
}

}  // namespace gls::run
