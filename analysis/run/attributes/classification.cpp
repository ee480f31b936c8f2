#include "analysis/run/attributes/classification.hpp"

#include <array>

namespace gls::run {
namespace {

/// When a pass from left to right comes to the symbol at `position`.
bool isReached(const Attribution& attribution, Site site, Position position) {
  if (!site.valid()) return true;
  if (site.position != kLeftSide && site.position != position) return site.position < position;
  const Attribute& attribute = attribution[site.attribute];
  return attribute.given || attribute.direction != Direction::Synthesized;
}

Classification classifyByPass(const Attribution& attribution) {
  Classification result;
  for (const BindingId id : attribution.bindings()) {
    const Binding& binding = attribution[id];
    if (!attribution.counts(id) || binding.target().position == kLeftSide) continue;
    if (!result.obstacle.valid()) result = {AttributeClass::LAttributed, id};
    for (std::size_t at = 1; at < binding.sites.size(); ++at) {
      if (!isReached(attribution, binding.sites[at], binding.target().position))
        return {AttributeClass::StronglyNonCircular, id, at};
    }
  }
  return result;
}

}  // namespace

std::string_view nameOf(AttributeClass kind) {
  constexpr std::array kNames{"S-attributed", "L-attributed", "strongly non-circular",
                              "non-circular", "circular",     "undecided"};
  return kNames[static_cast<std::size_t>(kind)];
}

Classification classify(const Attribution& attribution) {
  Classification result = classifyByPass(attribution);
  result.circularity = testCircularity(attribution);
  const Circularity::Verdict verdict = result.circularity.verdict;
  if (verdict == Circularity::Verdict::None) result.kind = AttributeClass::NonCircular;
  if (verdict == Circularity::Verdict::Some) result.kind = AttributeClass::Circular;
  if (verdict == Circularity::Verdict::Unknown) result.kind = AttributeClass::Undecided;
  return result;
}

}  // namespace gls::run
