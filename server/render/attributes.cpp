#include "server/render/attributes.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/ide/attributes/wording.hpp"
#include "server/render/grammar_json.hpp"

namespace gls::server {
namespace {

void writeAttributeValue(protocol::JsonWriter& json, const Value& value) {
  if (const auto* text = std::get_if<std::string>(&value)) {
    json.value(*text);
  } else {
    json.raw(run::typeOf(value) == run::Type::Unknown ? "null" : run::showValue(value));
  }
}

void writeValuesOf(protocol::JsonWriter& json, const run::Decoration& decoration, run::NodeId node) {
  json.key("attributes").beginObject();
  for (const run::InstanceId id : decoration.dependencies.attributesOf(node)) {
    const run::Attribute& attribute = (*decoration.attribution)[decoration.dependencies[id].attribute];
    writeAttributeValue(json.key(attribute.name), decoration.values[id]);
  }
  json.endObject();
}

/// A node is named by its number in preorder.
void writeDependencies(protocol::JsonWriter& json, const run::Tree& tree, const run::Decoration& decoration) {
  IndexVector<run::NodeId, std::uint32_t> numbers(tree.size());
  std::uint32_t next = 0;
  tree.walk(
      [&](run::NodeId node) {
        numbers[node] = next++;
        return true;
      },
      [](run::NodeId) {});
  const run::Dependencies& graph = decoration.dependencies;
  const auto writeEnd = [&](std::string_view key, run::InstanceId id) {
    json.key(key).beginArray().value(numbers[graph[id].node]);
    json.value((*decoration.attribution)[graph[id].attribute].name).endArray();
  };
  json.key("dependencies").beginArray();
  for (const run::InstanceId id : graph.instances()) {
    if (!graph[id].attribute.valid()) continue;
    const auto arguments = graph.argumentsOf(id);
    for (const run::InstanceId argument : std::set(arguments.begin(), arguments.end())) {
      if (!argument.valid()) continue;
      json.beginObject();
      writeEnd("from", argument);
      writeEnd("to", id);
      json.endObject();
    }
  }
  json.endArray();
}

void writeFailedCondition(protocol::JsonWriter& json, const run::Tree& tree,
                          const run::Decoration& decoration) {
  const run::Instance& condition = decoration.dependencies[decoration.failed];
  const run::Binding& binding = (*decoration.attribution)[condition.binding];
  json.field("position", tree.tokensOf(condition.node).first).field("rule", binding.rule.value());
  json.field("condition", binding.equation->text).key("values").beginObject();
  const auto arguments = decoration.dependencies.argumentsOf(decoration.failed);
  std::set<std::string_view> written;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    const std::string& name = binding.equation->references[at].text;
    if (arguments[at].valid() && written.insert(name).second)
      writeAttributeValue(json.key(name), decoration.values[arguments[at]]);
  }
  json.endObject();
}

}  // namespace

void printAttributes(Page& page, const Grammar& grammar) {
  const run::Attribution attribution(grammar);
  std::vector<TableRow> rows;
  for (const SymbolId symbol : grammar.symbols()) {
    for (const run::AttributeId id : attribution.signature(symbol)) {
      if (attribution[id].given) continue;
      rows.push_back({{ide::spokenAttribute(attribution, id)},
                      {std::string(ide::nameOf(attribution[id].direction))},
                      {std::string(run::nameOf(attribution[id].type))}});
    }
  }
  page.heading("Attributes");
  if (!rows.empty()) page.table(tableOf({}, std::move(rows)));
  const run::Classification classification = run::classify(attribution);
  const std::string obstacle = ide::describeObstacle(attribution, classification);
  page.paragraph(
      fmt::format("Class: {}{}{}", run::nameOf(classification.kind), obstacle.empty() ? "" : "; ", obstacle));
}

void writeAttributeFields(protocol::JsonWriter& json, const Grammar& grammar) {
  const run::Attribution attribution(grammar);
  json.key("attributes").beginObject();
  for (const SymbolId symbol : grammar.symbols()) {
    if (attribution.signature(symbol).empty()) continue;
    json.key(grammar.name(symbol)).beginObject();
    for (const run::AttributeId id : attribution.signature(symbol)) {
      json.key(attribution[id].name).beginObject().field("direction", ide::nameOf(attribution[id].direction));
      if (run::isKnown(attribution[id].type)) json.field("type", run::nameOf(attribution[id].type));
      json.endObject();
    }
    json.endObject();
  }
  const run::Classification classification = run::classify(attribution);
  json.endObject().key("attributeClass").beginObject().field("name", run::nameOf(classification.kind));
  if (classification.obstacle.valid()) {
    const run::Binding& binding = attribution[classification.obstacle];
    json.field("rule", binding.rule.value()).field("equation", binding.equation->text);
    json.field("reason", ide::describeObstacle(attribution, classification));
  }
  json.endObject();
}

void printValues(Page& page, const ide::Trial& trial) {
  const std::string values = ide::rootValues(trial.trace.tree, *trial.decoration);
  if (values.empty() && trial.decoration->incidents.empty()) return;
  page.heading("Attributes");
  if (!values.empty()) page.paragraph(values);
  for (const std::string& line : ide::describeIncidents(trial)) page.paragraph(line);
}

void writeDecoratedFields(protocol::JsonWriter& json, const Grammar& grammar, const ide::Trial& trial) {
  const run::Tree& tree = trial.trace.tree;
  const run::Decoration& decoration = *trial.decoration;
  writeParseTree(json.key("tree"), grammar, tree, [&](run::NodeId node) {
    if (decoration.dependencies.attributesOf(node).size() > 0) writeValuesOf(json, decoration, node);
  });
  writeValuesOf(json, decoration, tree.root());
  writeDependencies(json, tree, decoration);
  if (!decoration.incidents.empty()) {
    json.key("messages").beginArray();
    for (const std::string& line : ide::describeIncidents(trial)) json.value(line);
    json.endArray();
  }
  if (trial.accepted()) return;
  json.key("error").beginObject();
  if (decoration.failed.valid()) {
    writeFailedCondition(json, tree, decoration);
  } else {
    json.field("position", 0);
  }
  json.key("expected").raw("[]").field("message", ide::describeOutcome(grammar, trial)).endObject();
}

}  // namespace gls::server
