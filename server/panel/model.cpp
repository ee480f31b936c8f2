#include "server/panel/model.hpp"

#include <algorithm>
#include <array>

#include "analysis/ide/hover/explanation.hpp"
#include "server/lsp/convert.hpp"
#include "server/panel/text_views.hpp"
#include "server/render/grammar_json.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

void writePanelGrammar(protocol::JsonWriter& json, const Grammar* grammar) {
  // In the order of `Origin`.
  constexpr auto kOrigins = std::to_array<std::string_view>({"written", "builtin", "action", "helper"});
  json.field("terminalCount", grammar != nullptr ? grammar->terminalCount() : 0).key("symbols").beginArray();
  for (const SymbolId symbol : grammar != nullptr ? grammar->symbols() : IndexRange<SymbolId>(0, 0)) {
    json.beginObject().field("name", grammar->name(symbol));
    json.field("origin", kOrigins.at(static_cast<std::size_t>(grammar->symbol(symbol).origin))).endObject();
  }
  json.endArray().key("rules").beginArray();
  for (const RuleId id : grammar != nullptr ? grammar->rules() : IndexRange<RuleId>(0, 0)) {
    const Rule& rule = grammar->rule(id);
    writeNumbers(json.beginObject().field("lhs", rule.lhs.value()).key("rhs"), grammar->rhs(id));
    json.field("offset", rule.span.begin).endObject();
  }
  json.endArray();
}

void writeConflictHead(protocol::JsonWriter& json, const ide::ListedConflict& conflict) {
  const lr::ConflictGroup& group = conflict.group;
  json.beginObject().field("title", conflict.title).field("rule", group.rule.value());
  writeItem(json.key("other"), group.other);
  if (!group.states.empty()) {
    const lr::StateId state =
        conflict.explanation != nullptr ? conflict.explanation->conflict.state : group.states.front();
    json.field("state", state.value());
  }
  json.field("stateCount", group.states.size()).endObject();
}

/// The first item of each nonterminal that the closure adds; the others have the same lookahead.
std::vector<Item> closureLeaders(const Grammar& grammar, std::span<const Item> kernel) {
  std::vector<Item> items = lr::closureOf(grammar, kernel);
  std::erase_if(items,
                [&](Item item) { return item.rule != grammar.rulesOf(grammar.rule(item.rule).lhs).front(); });
  return items;
}

void writeRuleTokens(protocol::JsonWriter& json, RuleId rule, const TokenSet& tokens) {
  writeNumbers(json.beginArray().value(rule.value()), tokens.elements());
  json.endArray();
}

}  // namespace

void writeOverview(protocol::JsonWriter& json, const ide::Document& document, std::string_view stamp) {
  json.beginObject().field("stamp", stamp).field("complete", document.summary().complete);
  writeSummaryFields(json, document.summary());
  json.field("refusal", document.construction().refusal());
  writePanelGrammar(json, document.grammar());

  json.key("conflicts").beginArray();
  for (const ide::ListedConflict& conflict : ide::listConflicts(document)) writeConflictHead(json, conflict);
  std::vector<lr::StateId> states;
  if (const lr::Automaton* automaton = document.automaton()) {
    for (const lr::Clash& clash : automaton->verdict().clashes) {
      if (states.empty() || states.back() != clash.state) states.push_back(clash.state);
    }
  }
  writeNumbers(json.endArray().key("conflictStates"), states);
  json.endObject();
}

void writePanelState(protocol::JsonWriter& json, const lr::Automaton& automaton, lr::StateId state) {
  const Grammar& grammar = automaton.grammar();
  const std::vector<Item> kernel = automaton.kernel(state);
  const std::vector<Item> leaders = closureLeaders(grammar, kernel);
  json.beginObject().field("id", state.value()).key("kernel").beginArray();
  for (const Item item : kernel) writeItem(json, item);
  json.endArray().key("closure").beginArray();
  for (const Item item : leaders) json.value(grammar.rule(item.rule).lhs.value());
  json.endArray();
  if (fitsTable(grammar)) {
    json.key("lookaheads").beginArray();
    for (const std::vector<Item>* items : {&kernel, &leaders}) {
      for (const Item item : *items) {
        writeNumbers(json, showsLookahead(automaton, item) ? automaton.lookahead(state, item).elements()
                                                           : std::vector<SymbolId>());
      }
    }
    json.endArray();
  }

  json.key("transitions").beginArray();
  for (const auto& [symbol, target] : automaton.transitions(state))
    json.beginArray().value(symbol.value()).value(target.value()).endArray();
  const lr::Actions actions = automaton.actions(state);
  json.endArray().key("reductions").beginArray();
  for (const auto& [rule, lookahead] : actions.reductions) writeRuleTokens(json, rule, lookahead);
  json.endArray().key("errors").beginArray();
  for (const lr::Settlement& settlement : actions.settlements) {
    if (settlement.winner == lr::Winner::Neither) json.value(settlement.token.value());
  }
  const bool accepts = std::ranges::any_of(
      kernel, [&](Item item) { return grammar.isStartRule(item.rule) && !grammar.next(item).valid(); });
  json.endArray().field("accepts", accepts).endObject();
}

void writePanelSets(protocol::JsonWriter& json, const ide::Document& document, SymbolId nonterminal) {
  const Grammar& grammar = *document.grammar();
  const FirstFollow& sets = *document.firstFollow();
  json.beginObject().field("id", nonterminal.value()).field("nullable", grammar.nullable(nonterminal));
  writeNumbers(json.key("first"), sets.first(nonterminal).elements());
  writeNumbers(json.key("follow"), sets.follow(nonterminal).elements());
  json.key("predicts").beginArray();
  if (const ll::Table* table = document.predictiveTable()) {
    for (const RuleId rule : grammar.rulesOf(nonterminal)) writeRuleTokens(json, rule, table->predicts(rule));
  }
  json.endArray().endObject();
}

void writePanelConflict(protocol::JsonWriter& json, const ide::Document& document,
                        const ide::ListedConflict& conflict) {
  const Grammar& grammar = *document.grammar();
  const explain::Explanation* explanation = conflict.explanation;
  const bool hasTrees = explanation != nullptr && !explanation->examples.empty();
  json.beginObject().field("searching", conflict.searching).key("lines").beginArray();
  if (hasTrees) {
    json.value(ide::meaningOf(grammar, *explanation));
  } else {
    for (const std::string& line : conflictReason(document, conflict)) json.value(line);
  }
  json.endArray().key("examples").beginArray();
  for (std::size_t side = 0; hasTrees && side < explanation->examples.size(); ++side) {
    const explain::Example& example = explanation->examples[side];
    json.beginObject().field("action", ide::actionOf(grammar, example, explanation->conflict.token));
    writeParseTree(json.key("tree"), grammar, example.tree);
    json.key("sentence").beginArray();
    for (const SymbolId token : example.sentence)
      json.value(token.valid() ? std::string_view(grammar.name(token)) : "•");
    json.endArray().endObject();
  }
  json.endArray().endObject();
}

}  // namespace gls::server
