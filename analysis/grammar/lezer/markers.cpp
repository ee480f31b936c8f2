#include "analysis/grammar/lezer/markers.hpp"

#include <fmt/format.h>

namespace gls::lezer {

Markers::Effect Markers::effectOf(ExprId marker) {
  const Expr expr = context_.forest[marker];
  Effect effect;
  if (expr.kind == ExprKind::Ambiguity) {
    const std::size_t number = std::ranges::find(ambiguities_, expr.text) - ambiguities_.begin();
    if (number == kAmbiguityLimit) {
      throw LimitReached{
          expr.span,
          fmt::format("the grammar has more than {} names after '~', which is the limit", kAmbiguityLimit)};
    }
    if (number == ambiguities_.size()) ambiguities_.push_back(expr.text);
    effect.here.ambiguities.set(number);
    return effect;
  }
  const std::vector<PrecedenceLevel>& levels = context_.syntax.precedences;
  const auto level =
      std::ranges::find(levels, expr.text, [](const PrecedenceLevel& each) { return each.name.id; });
  if (level == levels.end()) {
    std::vector<Name> names(levels.size());
    std::ranges::transform(levels, names.begin(), &PrecedenceLevel::name);
    context_.reportUndefined(marker, "precedence", names);
    return effect;
  }
  const auto height = static_cast<std::uint32_t>(levels.end() - level);
  if (level->kind == PrecedenceLevel::Kind::Cut) {
    effect.here.cut = height;
    return effect;
  }
  // Levels lie apart, so that a rule's end can stand just above or below its own operator.
  effect.here.precedence = effect.atEnd.precedence = 4 * height;
  if (level->kind == PrecedenceLevel::Kind::Left) ++effect.atEnd.precedence;
  if (level->kind == PrecedenceLevel::Kind::Right) --effect.atEnd.precedence;
  return effect;
}

}  // namespace gls::lezer
