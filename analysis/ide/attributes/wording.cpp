#include "analysis/ide/attributes/wording.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/wording.hpp"

namespace gls::ide {
namespace {

std::string_view arrowOf(Direction direction) { return direction == Direction::Inherited ? "↓" : "↑"; }

std::string occurrenceName(const run::Attribution& attribution, RuleId rule, Position position) {
  const std::string& typed = attribution.semanticsOf(rule).occurrences[position.value()];
  return typed.empty() ? spokenName(attribution.grammar(), attribution.symbolAt(rule, position)) : typed;
}

std::string spokenTokens(const run::Tree& tree, run::NodeId node) {
  const auto [first, last] = tree.tokensOf(node);
  if (first == last) return first == 0 ? "the start" : fmt::format("the ε after token {}", first);
  return first + 1 == last ? fmt::format("token {}", last) : fmt::format("tokens {} to {}", first + 1, last);
}

std::string spokenEquation(const Equation& equation) {
  constexpr std::size_t kLongest = 160;
  const std::string text = fmt::format("{:.{}}", equation.text, kLongest);
  return text.size() < equation.text.size() ? text + "…" : text;
}

/// `, with A.n = 2, B.n = 1`
std::string spokenArguments(const run::Decoration& decoration, run::InstanceId id) {
  constexpr std::size_t kMost = 8;
  const Equation& equation = *(*decoration.attribution)[decoration.dependencies[id].binding].equation;
  const auto arguments = decoration.dependencies.argumentsOf(id);
  std::vector<run::InstanceId> shown;
  std::string text;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    if (!arguments[at].valid() || std::ranges::count(shown, arguments[at]) > 0) continue;
    if (shown.size() == kMost) return text + ", …";
    text += fmt::format(", {}{} = {}", shown.empty() ? "with " : "",
                        equation.references[at + equation.firstArgument()].text,
                        run::showValue(decoration.values[arguments[at]]));
    shown.push_back(arguments[at]);
  }
  return text;
}

}  // namespace

std::string_view nameOf(Direction direction) {
  if (direction == Direction::Unknown) return "undefined";
  return direction == Direction::Inherited ? "inherited" : "synthesized";
}

std::string spokenAttribute(const run::Attribution& attribution, run::AttributeId id) {
  return spokenName(attribution.grammar(), attribution[id].symbol) + "." + attribution[id].name;
}

std::string spokenSite(const run::Attribution& attribution, RuleId rule, run::Site site) {
  return occurrenceName(attribution, rule, site.position) + "." + attribution[site.attribute].name;
}

std::string describeAttribute(const run::Attribute& attribute) {
  const std::string_view source = attribute.given ? "given by the sentence" : nameOf(attribute.direction);
  if (attribute.direction == Direction::Unknown) return std::string(source);
  return fmt::format("{}, {}", source, run::nameOf(attribute.type));
}

std::string signatureOf(const run::Attribution& attribution, SymbolId symbol) {
  std::string text;
  for (const run::AttributeId id : attribution.signature(symbol)) {
    if (attribution[id].direction != Direction::Unknown)
      text += fmt::format(" {}{}", arrowOf(attribution[id].direction), attribution[id].name);
  }
  return text.empty() ? text : spokenName(attribution.grammar(), symbol) + text;
}

std::string numberedRule(const run::Attribution& attribution, RuleId rule) {
  constexpr std::size_t kLongest = 60;
  std::string text;
  for (const Position position : attribution.positions(rule)) {
    if (text.size() > kLongest) return text + " …";
    text += (position == kLeftSide ? "" : " ") + occurrenceName(attribution, rule, position);
    if (position == kLeftSide) text += " →";
  }
  return attribution.grammar().rhs(rule).empty() ? text + " ε" : text;
}

std::string describeObstacle(const run::Attribution& attribution, const run::Classification& classification) {
  if (!classification.obstacle.valid()) return {};
  const run::Binding& binding = attribution[classification.obstacle];
  const std::string where =
      fmt::format("in {}, {}", numberedRule(attribution, binding.rule), spokenEquation(*binding.equation));
  if (!classification.reference)
    return fmt::format("not S-attributed: {} defines an inherited attribute", where);
  const Position position = binding.sites[*classification.reference].position;
  const std::string_view why = position == kLeftSide                   ? "the left side synthesizes"
                               : position == binding.target().position ? "that symbol itself synthesizes"
                                                                       : "lies further right";
  return fmt::format("not L-attributed: {} needs {}, which {}", where,
                     binding.equation->references[*classification.reference].text, why);
}

std::string decoratedLabel(const run::Tree& tree, const run::Decoration& decoration, run::NodeId node) {
  const run::Attribution& attribution = *decoration.attribution;
  std::string text = spokenName(attribution.grammar(), tree.symbol(node));
  for (const run::InstanceId id : decoration.dependencies.attributesOf(node)) {
    const run::Attribute& attribute = attribution[decoration.dependencies[id].attribute];
    if (attribute.direction == Direction::Unknown) continue;
    text += fmt::format(" {}{}={}", arrowOf(attribute.direction), attribute.name,
                        run::showValue(decoration.values[id]));
  }
  return text;
}

std::string rootValues(const run::Tree& tree, const run::Decoration& decoration) {
  constexpr std::size_t kLongestString = 200;
  std::string text;
  for (const run::InstanceId id : decoration.dependencies.attributesOf(tree.root())) {
    const run::Attribute& attribute = (*decoration.attribution)[decoration.dependencies[id].attribute];
    if (attribute.direction != Direction::Synthesized) continue;
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", attribute.name,
                        run::showValue(decoration.values[id], kLongestString));
  }
  return text;
}

std::string describeIncident(const run::Tree& tree, const run::Decoration& decoration,
                             const run::Incident& incident) {
  if (!incident.instance.valid()) return incident.message;
  const run::Attribution& attribution = *decoration.attribution;
  const run::Instance& instance = decoration.dependencies[incident.instance];
  std::string text = fmt::format(
      "{} at {} has no value: {}",
      instance.attribute.valid() ? spokenAttribute(attribution, instance.attribute) : "the condition",
      spokenTokens(tree, instance.node), incident.message);
  if (instance.binding.valid()) text += ", in " + spokenEquation(*attribution[instance.binding].equation);
  if (incident.kind == run::Incident::Kind::Operation) text += spokenArguments(decoration, incident.instance);
  return text;
}

std::string describeFailure(const run::Tree& tree, const run::Decoration& decoration) {
  if (!decoration.failed.valid()) return "stopped: " + decoration.incidents.front().message;
  const run::Instance& condition = decoration.dependencies[decoration.failed];
  return fmt::format("rejected at {}: {} {}{}", spokenTokens(tree, condition.node),
                     spokenEquation(*(*decoration.attribution)[condition.binding].equation),
                     decoration.values[decoration.failed] == Value(false) ? "fails" : "cannot be decided",
                     spokenArguments(decoration, decoration.failed));
}

}  // namespace gls::ide
