#include <array>

#include "server/render/attributes.hpp"
#include "server/render/grammar_json.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

using protocol::JsonWriter;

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
  for (const Item item : automaton.kernel(state)) writeItem(json, item);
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

void writeConflictFields(JsonWriter& json, const Grammar& grammar, const lr::Conflict& conflict) {
  json.field("state", conflict.state.value()).field("token", grammar.name(conflict.token));
  writeNumbers(json.field("shift", conflict.shift).key("rules"), conflict.rules);
}

void writeAutomaton(JsonWriter& json, const lr::Automaton& automaton) {
  json.key("states").beginArray();
  for (const lr::StateId state : automaton.states()) writeState(json, automaton, state);
  json.endArray().key("conflicts").beginArray();
  for (const lr::Conflict& conflict : lr::conflictsOf(automaton)) {
    writeConflictFields(json.beginObject(), automaton.grammar(), conflict);
    json.endObject();
  }
  json.endArray();
}

void writePredictiveTable(JsonWriter& json, const ll::Table& table) {
  const Grammar& grammar = table.grammar();
  json.key("table").beginObject();
  for (const SymbolId symbol : reportedNonterminals(grammar)) {
    json.key(grammar.name(symbol)).beginObject();
    for (const SymbolId token : grammar.terminals()) {
      const std::vector<RuleId> rules = table.cell(symbol, token);
      if (!rules.empty()) writeNumbers(json.key(grammar.name(token)), rules);
    }
    json.endObject();
  }
  json.endObject().key("conflicts").beginArray();
  for (const auto& [nonterminal, token, rules] : table.conflicts()) {
    json.beginObject().field("nonterminal", grammar.name(nonterminal)).field("token", grammar.name(token));
    writeNumbers(json.key("rules"), rules);
    json.endObject();
  }
  json.endArray();
}

void writeClasses(JsonWriter& json, const Grammar* grammar, std::span<const explain::Membership> classes) {
  json.key("classes").beginObject();
  for (const explain::Membership& each : classes) {
    json.key(nameOf(each.algorithm));
    each.refusal.empty() ? json.value(each.holds()) : json.value(nullptr);
  }
  json.endObject().key("misses").beginObject();
  for (const explain::Membership& each : classes) {
    if (each.holds()) continue;
    json.key(nameOf(each.algorithm)).beginObject().field("message", describeMiss(*grammar, each));
    if (const auto& clash = each.llWitness) {
      json.field("nonterminal", grammar->name(grammar->rule(clash->rule).lhs));
      json.field("token", grammar->name(clash->tokens.front()));
      writeNumbers(json.key("rules"), std::array{clash->rival, clash->rule});
    }
    if (const auto& witness = each.lrWitness) {
      json.field("automaton", nameOf(witness->automaton));
      writeConflictFields(json, *grammar, witness->conflict);
    }
    json.endObject();
  }
  json.endObject();
}

}  // namespace

void writeReportFields(JsonWriter& json, const ide::Document& document,
                       std::span<const explain::Membership> classes) {
  if (const Grammar* grammar = document.grammar()) {
    writeRules(json, *grammar);
    writeSets(json, *grammar, *document.firstFollow());
    if (grammar->semantics() != nullptr) writeAttributeFields(json, *grammar);
  } else {
    json.key("rules").raw("[]").key("nullable").raw("[]").key("first").raw("{}").key("follow").raw("{}");
  }
  if (const lr::Automaton* automaton = document.automaton()) {
    writeAutomaton(json, *automaton);
  } else if (const ll::Table* table = document.predictiveTable()) {
    writePredictiveTable(json, *table);
  } else {
    json.key("states").raw("[]").key("conflicts").raw("[]");
  }
  writeClasses(json, document.grammar(), classes);
}

}  // namespace gls::server
