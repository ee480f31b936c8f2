#include <array>

#include "analysis/explain/working/prefix.hpp"
#include "analysis/ide/hover/chain.hpp"
#include "server/render/grammar_json.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

using protocol::JsonWriter;

void writeMerging(JsonWriter& json, const Grammar& grammar, const Working::Merging& merging) {
  json.beginArray();
  for (const auto& [members, newConflicts] : merging.mergers) {
    writeNumbers(json.beginObject().key("states"), members);
    writeNames(json.key("newConflicts"), grammar, newConflicts.elements());
    json.endObject();
  }
  json.endArray();
}

void writePropagation(JsonWriter& json, const Grammar& grammar, const explain::Propagation& propagation) {
  json.beginArray();
  for (const auto& each : propagation.items) {
    writeItem(json.beginObject().field("state", each.state.value()).key("item"), each.item);
    writeNames(json.key("spontaneous"), grammar, each.spontaneous.elements());
    writeNumbers(json.key("propagatesTo"), each.targets);
    json.key("gains").beginArray();
    for (const auto& [pass, tokens] : each.gains) {
      writeNames(json.beginObject().field("pass", pass).key("tokens"), grammar, tokens.elements());
      json.endObject();
    }
    json.endArray().endObject();
  }
  json.endArray();
}

void writeWhy(JsonWriter& json, const Grammar& grammar, const Working::Why& why) {
  json.beginArray();
  for (const auto& [symbol, state, item, chain] : why.reasons) {
    json.beginObject().field("token", grammar.name(why.token));
    if (symbol.valid()) {
      json.field("follow", grammar.name(symbol));
    } else {
      writeItem(json.field("state", state.value()).key("item"), item);
    }
    json.key("chain").beginArray();
    for (const explain::Link& link : chain) {
      writeItem(json.beginObject().key("item"), link.item);
      if (link.state.valid()) json.field("state", link.state.value());
      json.field("reason", ide::reasonOf(grammar, link, why.token)).endObject();
    }
    json.endArray().endObject();
  }
  json.endArray();
}

void writePrefix(JsonWriter& json, const lr::Automaton& automaton, const Working::Prefix& prefix) {
  writeNumbers(json.beginObject().field("viable", prefix.viable()).key("states"), prefix.states);
  if (prefix.viable()) {
    json.field("state", prefix.states.back().value()).key("items").beginArray();
    for (const Item item : explain::itemsOf(automaton, prefix.states.back())) writeItem(json, item);
    json.endArray();
  }
  json.endObject();
}

void writeSentences(JsonWriter& json, const Grammar& grammar, const run::Sentences& sentences) {
  constexpr std::array kEnds{"count", "language", "limit"};
  json.key("sentences").beginArray();
  for (const run::Sentence& sentence : sentences.list) writeNames(json, grammar, sentence);
  json.endArray().field("sentencesEnd", kEnds[static_cast<std::size_t>(sentences.end)]);
}

}  // namespace

void writeWorkingFields(JsonWriter& json, const ide::Document& document, const Working& working) {
  if (working.merging) writeMerging(json.key("merging"), *document.grammar(), *working.merging);
  if (working.propagation)
    writePropagation(json.key("propagation"), *document.grammar(), *working.propagation);
  if (working.why) writeWhy(json.key("why"), *document.grammar(), *working.why);
  if (working.prefix) writePrefix(json.key("prefix"), *document.automaton(), *working.prefix);
  if (working.sentences) writeSentences(json, *document.grammar(), *working.sentences);
}

}  // namespace gls::server
