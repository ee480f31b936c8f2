#include "analysis/ide/navigation/references.hpp"

#include <algorithm>
#include <unordered_map>

namespace gls::ide {
namespace {

/// `key` is the end of a call that is known, and `other` the one to group by.
std::vector<Calls> groupCalls(const Names& names, EntityId known, EntityId Use::* key,
                              EntityId Use::* other) {
  std::vector<Calls> calls;
  std::unordered_map<EntityId, std::size_t> places;
  for (const Use& use : names.uses()) {
    // A rule that is defined within another is used there too.
    const bool isCall = use.role == Use::Role::Call || use.role == Use::Role::Definition;
    if (use.*key != known || !isCall || !use.owner.valid() || !names[use.entity].isSymbol()) continue;
    const auto [place, isNew] = places.try_emplace(use.*other, calls.size());
    if (isNew) calls.push_back({use.*other, {}});
    calls[place->second].spans.push_back(use.span);
  }
  return calls;
}

}  // namespace

std::vector<Span> definitionsAt(const Source& source, Offset offset) {
  const std::optional<ValueReference> value = source.valueReferenceAt(offset);
  if (value && !value->target.empty()) return {value->target};
  const Names names(source);
  const Use* use = names.at(offset);
  if (use == nullptr || names[use->entity].undefined) return {};
  std::vector<Span> heads;
  for (const Section& section : names.sections()) {
    if (section.entity == use->entity) heads.push_back(section.head);
  }
  for (const Use& each : names.uses()) {
    if (each.entity == use->entity && each.role == Use::Role::Definition && names[each.entity].holder.valid())
      heads.push_back(each.span);
  }
  if (heads.empty() && !names[use->entity].span.empty()) heads.push_back(names[use->entity].span);
  return heads;
}

std::vector<Appearance> appearancesAt(const Source& source, Offset offset) {
  const std::vector<ValueReference> values = source.valueReferences();
  const Names names(source, values);
  std::vector<Appearance> found;
  if (const Use* use = names.at(offset)) {
    for (const Use& each : names.uses()) {
      if (each.entity == use->entity) found.push_back({each.span, each.role == Use::Role::Definition});
    }
    return found;
  }
  const auto value =
      std::ranges::find_if(values, [&](const ValueReference& each) { return each.span.touches(offset); });
  if (value == values.end() || value->target.empty()) return found;
  found.push_back({value->target, true});
  for (const ValueReference& each : values) {
    if (each.target == value->target) found.push_back({each.span});
  }
  std::ranges::sort(found, {}, &Appearance::span);
  return found;
}

std::vector<Calls> incomingCalls(const Names& names, EntityId callee) {
  return groupCalls(names, callee, &Use::entity, &Use::owner);
}

std::vector<Calls> outgoingCalls(const Names& names, EntityId caller) {
  return groupCalls(names, caller, &Use::owner, &Use::entity);
}

EntityId findAgain(const Names& names, std::string_view name, Offset offset) {
  if (const Use* use = names.at(offset); use != nullptr && names.nameOf(use->entity) == name)
    return use->entity;
  for (const EntityId id : names.entities().ids()) {
    if (names[id].isSymbol() && names.nameOf(id) == name) return id;
  }
  return {};
}

}  // namespace gls::ide
