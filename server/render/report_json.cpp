#include "analysis/grammar/first_follow.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

using protocol::JsonWriter;

void writeNames(JsonWriter& json, const Grammar& grammar, std::span<const SymbolId> symbols) {
  json.beginArray();
  for (const SymbolId symbol : symbols) json.value(grammar.name(symbol));
  json.endArray();
}

void writeRules(JsonWriter& json, const Grammar& grammar) {
  json.key("rules").beginArray();
  for (const RuleId rule : grammar.rules()) {
    json.beginObject().field("lhs", grammar.name(grammar.rule(rule).lhs));
    writeNames(json.key("rhs"), grammar, grammar.rhs(rule));
    json.endObject();
  }
  json.endArray();
}

void writeSets(JsonWriter& json, const Grammar& grammar, const FirstFollow& sets) {
  const std::vector<SymbolId> nonterminals = reportedNonterminals(grammar);
  std::vector<SymbolId> nullable = nonterminals;
  std::erase_if(nullable, [&](SymbolId symbol) { return !grammar.nullable(symbol); });
  writeNames(json.key("nullable"), grammar, nullable);
  for (const auto& [name, setOf] :
       {std::pair("first", &FirstFollow::first), std::pair("follow", &FirstFollow::follow)}) {
    json.key(name).beginObject();
    for (const SymbolId symbol : nonterminals) {
      writeNames(json.key(grammar.name(symbol)), grammar, (sets.*setOf)(symbol).elements());
    }
    json.endObject();
  }
}

void writeState(JsonWriter& json, const lr::Automaton& automaton, lr::StateId state) {
  const Grammar& grammar = automaton.grammar();
  json.beginObject().key("kernel").beginArray();
  for (const Item item : automaton.kernel(state))
    json.beginArray().value(item.rule.value()).value(item.dot).endArray();
  json.endArray().key("transitions").beginObject();
  for (const auto& [symbol, target] : automaton.transitions(state))
    json.field(grammar.name(symbol), target.value());
  json.endObject().key("reductions").beginArray();
  for (const auto& [rule, lookahead] : automaton.actions(state).reductions) {
    if (lookahead.empty()) continue;
    writeNames(json.beginObject().field("rule", rule.value()).key("lookahead"), grammar,
               lookahead.elements());
    json.endObject();
  }
  json.endArray().endObject();
}

void writeAutomaton(JsonWriter& json, const lr::Automaton& automaton) {
  json.key("states").beginArray();
  for (const lr::StateId state : automaton.states()) writeState(json, automaton, state);
  json.endArray().key("conflicts").beginArray();
  for (const lr::Conflict& conflict : lr::conflictsOf(automaton)) {
    json.beginObject().field("state", conflict.state.value());
    json.field("token", automaton.grammar().name(conflict.token)).field("shift", conflict.shift);
    json.key("rules").beginArray();
    for (const RuleId rule : conflict.rules) json.value(rule.value());
    json.endArray().endObject();
  }
  json.endArray();
}

}  // namespace

void writeReportFields(JsonWriter& json, const ide::Document& document) {
  if (const Grammar* grammar = document.grammar()) {
    writeRules(json, *grammar);
    writeSets(json, *grammar, *document.firstFollow());
  } else {
    json.key("rules").raw("[]").key("nullable").raw("[]").key("first").raw("{}").key("follow").raw("{}");
  }
  if (const lr::Automaton* automaton = document.automaton()) {
    writeAutomaton(json, *automaton);
  } else {
    json.key("states").raw("[]").key("conflicts").raw("[]");
  }
}

}  // namespace gls::server
