#pragma once

#include <functional>
#include <span>

#include "analysis/run/tree.hpp"
#include "protocol/json_writer.hpp"

// The JSON values that the commands share.
namespace gls::server {

inline void writeNames(protocol::JsonWriter& json, const Grammar& grammar,
                       std::span<const SymbolId> symbols) {
  json.beginArray();
  for (const SymbolId symbol : symbols) json.value(grammar.name(symbol));
  json.endArray();
}

/// Of rules, states or any other indexes.
template <class Ids>
void writeNumbers(protocol::JsonWriter& json, const Ids& ids) {
  json.beginArray();
  for (const auto id : ids) json.value(id.value());
  json.endArray();
}

/// `[rule, dot]`
inline void writeItem(protocol::JsonWriter& json, Item item) {
  json.beginArray().value(item.rule.value()).value(item.dot).endArray();
}

/// A branch is `{"symbol", "rule", "children"}`, a leaf `{"symbol"}` and the dot `{"dot": true}`.
/// `addFields` may add to a node's object.
inline void writeParseTree(protocol::JsonWriter& json, const Grammar& grammar, const run::Tree& tree,
                           const std::function<void(run::NodeId node)>& addFields = {}) {
  if (tree.empty()) json.value(nullptr);
  tree.walk(
      [&](run::NodeId node) {
        json.beginObject();
        if (tree.isDot(node)) {
          json.field("dot", true);
        } else {
          json.field("symbol", grammar.name(tree.symbol(node)));
        }
        if (addFields) addFields(node);
        if (!tree.isLeaf(node)) json.field("rule", tree.rule(node).value()).key("children").beginArray();
        return true;
      },
      [&](run::NodeId node) { (tree.isLeaf(node) ? json : json.endArray()).endObject(); });
}

}  // namespace gls::server
