#include "analysis/ide/attributes/hover.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "analysis/ide/attributes/circle.hpp"
#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/wording.hpp"
#include "analysis/run/drawing.hpp"

namespace gls::ide {
namespace {

constexpr std::size_t kMostEquationLines = 12;

Lines showAttribute(const run::Attribution& attribution, run::AttributeId id) {
  const run::Attribute& attribute = attribution[id];
  Lines rules;
  Lines equations;
  std::size_t count = 0;
  const Equation* last = nullptr;
  for (const run::BindingId each : attribute.definitions) {
    const run::Binding& binding = attribution[each];
    if (std::exchange(last, binding.equation) == binding.equation || ++count > kMostEquationLines) continue;
    rules.push_back(numberedRule(attribution, binding.rule));
    equations.push_back(fmt::format("{:.{}}", binding.equation->text, kHoverWidth));
  }
  Lines lines{spokenAttribute(attribution, id) + "   " + describeAttribute(attribute)};
  if (count > 0) lines.emplace_back();
  append(lines, sideBySide(rules, equations, widthOf(rules) + 3));
  if (count > kMostEquationLines) lines.push_back(fmt::format("… and {} more", count - kMostEquationLines));
  return lines;
}

Lines showAttributesOf(const run::Attribution& attribution, SymbolId symbol) {
  Lines names;
  Lines facts;
  for (const run::AttributeId id : attribution.signature(symbol)) {
    if (names.size() == kMostEquationLines) break;
    names.push_back(spokenAttribute(attribution, id));
    facts.push_back(describeAttribute(attribution[id]));
  }
  const std::string signature = signatureOf(attribution, symbol);
  Lines lines = signature.empty() ? Lines() : Lines{signature, ""};
  append(lines, sideBySide(names, facts, widthOf(names) + 3));
  return lines;
}

Lines showCircleThrough(const run::Attribution& attribution, const Equation& equation) {
  const run::Circularity circularity = run::testCircularity(attribution);
  if (circularity.witness.empty()) return {};
  const Circle circle = circleOf(attribution, circularity);
  const auto isIt = [&](run::BindingId id) { return attribution[id].equation == &equation; };
  if (std::ranges::none_of(circle.equations, isIt)) return {};
  Lines lines{"circular: " + circle.chain, "a smallest tree with the circle:", ""};
  const run::Namer name = [&](SymbolId symbol) { return spokenName(attribution.grammar(), symbol); };
  append(lines, run::draw(circularity.witness, name, {kHoverWidth, kMostEquationLines + 4}));
  return lines;
}

}  // namespace

std::optional<Hover> equationHover(const Grammar& grammar, Offset offset) {
  const auto holds = [offset](const Equation& each) { return each.span.touches(offset); };
  if (std::ranges::none_of(grammar.semantics()->equations, holds)) return std::nullopt;
  const run::Attribution attribution(grammar);
  for (const run::BindingId id : attribution.bindings()) {
    const run::Binding& binding = attribution[id];
    if (!holds(*binding.equation)) continue;
    Hover hover{binding.equation->span, {}};
    const auto add = [&](const Lines& lines) {
      if (!lines.empty())
        hover.blocks.push_back({HoverBlock::Kind::Preformatted, fmt::to_string(fmt::join(lines, "\n"))});
    };
    for (std::size_t at = 0; at < binding.sites.size() && hover.blocks.empty(); ++at) {
      const AttributeReference& reference = binding.equation->references[at];
      const run::Site site = binding.sites[at];
      if (!site.valid() || !reference.span().touches(offset)) continue;
      const bool onSymbol = reference.occurrence.contains(offset);
      hover.span = onSymbol ? reference.occurrence : reference.span();
      add(onSymbol ? showAttributesOf(attribution, attribution[site.attribute].symbol)
                   : showAttribute(attribution, site.attribute));
    }
    add(showCircleThrough(attribution, *binding.equation));
    if (!hover.blocks.empty()) return hover;
    break;
  }
  return std::nullopt;
}

Lines showSignature(const Grammar& grammar, SymbolId symbol) {
  const run::Attribution attribution(grammar);
  Lines lines;
  if (std::string signature = signatureOf(attribution, symbol); !signature.empty())
    lines.push_back(std::move(signature));
  if (symbol != attribution.root()) return lines;
  const run::Classification classification = run::classify(attribution);
  lines.push_back(fmt::format("class of the attribute grammar: {}", run::nameOf(classification.kind)));
  if (classification.obstacle.valid()) lines.push_back(describeObstacle(attribution, classification));
  return lines;
}

}  // namespace gls::ide
