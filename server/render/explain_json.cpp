#include <algorithm>
#include <array>

#include "server/render/explain.hpp"
#include "server/render/grammar_json.hpp"

namespace gls::server {
namespace {

void writeSentence(protocol::JsonWriter& json, const Grammar& grammar, const run::Sentence& sentence) {
  if (sentence.empty()) {
    json.value(nullptr);
    return;
  }
  json.beginObject().key("tokens").beginArray();
  for (const SymbolId token : sentence) {
    if (token.valid()) json.value(grammar.name(token));
  }
  json.endArray().field("dot", std::ranges::find(sentence, SymbolId{}) - sentence.begin()).endObject();
}

void writeRuleChain(protocol::JsonWriter& json, RuleId rule, const explain::Chain& chain) {
  constexpr auto kSteps = std::to_array<std::string_view>({"starts", "precedes", "ends", "ends-input"});
  json.beginObject().field("rule", rule.value()).key("chain").beginArray();
  for (const explain::Link& link : chain) {
    json.beginObject().field("rule", link.item.rule.value()).field("dot", link.item.dot);
    json.field("step", kSteps[static_cast<std::size_t>(link.kind)]).endObject();
  }
  json.endArray().endObject();
}

}  // namespace

void writeExplanation(protocol::JsonWriter& json, const Grammar& grammar,
                      const explain::Explanation& explanation) {
  const lr::Conflict& conflict = explanation.conflict;
  json.beginObject().field("state", conflict.state.value()).field("token", grammar.name(conflict.token));
  writeNumbers(json.field("shift", conflict.shift).key("rules"), conflict.rules);
  json.field("kind", nameOf(explanation.kind));
  if (explanation.kind == explain::Kind::Lookahead) json.field("k", explanation.k);
  if (explanation.cutOff) json.field("cutOff", true);
  if (explanation.kind == explain::Kind::Spurious) {
    json.key("chains").beginArray();
    for (const auto& [rule, chain] : explanation.strays) writeRuleChain(json, rule, chain);
  } else {
    json.key("examples").beginArray();
    for (const explain::Example& example : explanation.examples) writeParseTree(json, grammar, example.tree);
    json.endArray().key("sentences").beginArray();
    for (const explain::Example& example : explanation.examples)
      writeSentence(json, grammar, example.sentence);
  }
  json.endArray().endObject();
}

void writePrediction(protocol::JsonWriter& json, const Grammar& grammar,
                     const explain::Prediction& prediction) {
  const auto& [nonterminal, token, rules] = prediction.conflict;
  json.beginObject().field("nonterminal", grammar.name(nonterminal)).field("token", grammar.name(token));
  writeNumbers(json.key("rules"), rules);
  json.field("kind", prediction.kind()).key("chains").beginArray();
  for (std::size_t at = 0; at < rules.size(); ++at) writeRuleChain(json, rules[at], prediction.chains[at]);
  json.endArray().endObject();
}

}  // namespace gls::server
