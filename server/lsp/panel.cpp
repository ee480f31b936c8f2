#include "server/lsp/panel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "protocol/rpc.hpp"
#include "server/panel/model.hpp"
#include "server/panel/text_views.hpp"
#include "server/render/grammar_json.hpp"
#include "server/render/trial.hpp"

namespace gls::server {
namespace {

/// States or nonterminals in one request, so that none holds up an edit.
constexpr std::size_t kMostAskedAtOnce = 64;
/// A tree of more steps is too deep for a JavaScript client to pass on.
constexpr std::size_t kMostPanelSteps = 2'000;

[[noreturn]] void refuseParams(const std::string& cause) {
  throw protocol::RpcError(protocol::ErrorCode::InvalidParams, cause);
}

/// Changes whenever ids may, so that answers about different versions are never mixed.
std::string stampOf(const OpenDocument& document) {
  return fmt::format("{} {} {}", document.uri, document.version, document.content->construction().revision());
}

std::size_t numberBelow(protocol::JsonView value, std::size_t bound, std::string_view noun) {
  const std::int64_t number = value.integer();
  if (number < 0 || static_cast<std::size_t>(number) >= bound)
    refuseParams(fmt::format("there is no {} {}", noun, number));
  return static_cast<std::size_t>(number);
}

std::vector<protocol::JsonView> idsAsked(const DocumentRequest& request) {
  std::vector<protocol::JsonView> ids = request.params["ids"].items();
  if (ids.size() > kMostAskedAtOnce) refuseParams(fmt::format("the limit is {} ids", kMostAskedAtOnce));
  return ids;
}

const Grammar& grammarAsked(const DocumentRequest& request) {
  if (request.document.content->grammar() == nullptr) refuseParams("the text has no rule");
  return *request.document.content->grammar();
}

lr::StateId stateAsked(const DocumentRequest& request, protocol::JsonView id) {
  const lr::Automaton* automaton = request.document.content->automaton();
  return lr::StateId(numberBelow(id, automaton != nullptr ? automaton->stateCount() : 0, "state"));
}

ide::Focus focusAsked(const DocumentRequest& request, std::span<const ide::ListedConflict> conflicts) {
  return ide::focusAt(*request.document.content,
                      request.positions.offsetOf(request.params["position"].position()), conflicts);
}

void requireParser(const ide::Document& document) {
  if (document.automaton() != nullptr || document.predictiveTable() != nullptr) return;
  const std::string& refusal = document.construction().refusal();
  throw protocol::RpcError(protocol::ErrorCode::RequestFailed,
                           refusal.empty() ? "the text has no rule" : refusal);
}

ide::Trial trialAsked(const DocumentRequest& request) {
  const ide::Document& document = *request.document.content;
  requireParser(document);
  if (!ide::Trials::possible(document))
    throw protocol::RpcError(protocol::ErrorCode::RequestFailed, "the exact states are still being built");
  return ide::Trials(document).run(request.params["input"].string(), kMostPanelSteps);
}

void answerOverview(DocumentRequest& request, protocol::JsonWriter& json) {
  writeOverview(json, *request.document.content, stampOf(request.document));
}

void answerFocus(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Focus focus = focusAsked(request, ide::listConflicts(*request.document.content));
  writeNumbers(json.beginObject().key("states"), focus.states);
  if (focus.item) writeItem(json.key("item"), *focus.item);
  if (focus.nonterminal.valid()) json.field("nonterminal", focus.nonterminal.value());
  if (focus.conflict) json.field("conflict", *focus.conflict);
  json.endObject();
}

void answerStates(DocumentRequest& request, protocol::JsonWriter& json) {
  json.beginArray();
  for (const protocol::JsonView id : idsAsked(request)) {
    const lr::StateId state = stateAsked(request, id);
    writePanelState(json, *request.document.content->automaton(), state);
  }
  json.endArray();
}

void answerWaysIn(DocumentRequest& request, protocol::JsonWriter& json) {
  const lr::StateId state = stateAsked(request, request.params["state"]);
  const lr::Automaton& automaton = *request.document.content->automaton();
  std::vector<lr::StateId> predecessors;
  if (const Item item = automaton.kernel(state).front(); item.dot > 0) {
    const Item before{item.rule, item.dot - 1};
    predecessors = automaton.statesWith(before);
    std::erase_if(predecessors, [&](lr::StateId from) {
      return automaton.successor(from, automaton.grammar().next(before)) != state;
    });
  }
  writeNumbers(json.beginObject().key("predecessors"), predecessors);
  writeNumbers(json.key("path"), automaton.pathTo(state));
  json.endObject();
}

void answerSets(DocumentRequest& request, protocol::JsonWriter& json) {
  json.beginArray();
  for (const protocol::JsonView id : idsAsked(request)) {
    const SymbolId symbol(numberBelow(id, grammarAsked(request).symbolCount(), "symbol"));
    writePanelSets(json, *request.document.content, symbol);
  }
  json.endArray();
}

void answerConflict(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Document& document = *request.document.content;
  const std::vector<ide::ListedConflict> conflicts = ide::listConflicts(document);
  writePanelConflict(json, document,
                     conflicts[numberBelow(request.params["index"], conflicts.size(), "conflict")]);
}

void answerParse(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Trial trial = trialAsked(request);
  writeTrialFields(json.beginObject(), grammarAsked(request), trial);
  json.endObject();
}

void answerSource(DocumentRequest& request, protocol::JsonWriter& json) {
  const Grammar& grammar = grammarAsked(request);
  const protocol::JsonView params = request.params;
  Span span;
  if (params["symbol"].present()) {
    span = grammar.symbol(SymbolId(numberBelow(params["symbol"], grammar.symbolCount(), "symbol"))).span;
  } else {
    const RuleId rule(numberBelow(params["rule"], grammar.rules().size(), "rule"));
    const std::size_t dot =
        params["dot"].present() ? numberBelow(params["dot"], grammar.rhs(rule).size() + 1, "dot") : 0;
    span = ide::placeOf(grammar, {rule, static_cast<std::uint32_t>(dot)});
  }
  json.beginObject();
  if (span != Span{}) writeRange(json.key("range"), request.positions.rangeOf(span));
  json.endObject();
}

TextView textViewAsked(const DocumentRequest& request) {
  const ide::Document& document = *request.document.content;
  const std::string_view name = request.params["view"].string();
  request.waitUnless(document.summary().complete);
  if (name == "parse") return parseView(document, trialAsked(request));
  requireParser(document);
  const std::vector<ide::ListedConflict> conflicts = ide::listConflicts(document);
  const ide::Focus focus = focusAsked(request, conflicts);
  if (name == "states") return statesView(document, focus);
  if (name == "table") return tableView(document, focus);
  if (name != "explain")
    refuseParams(fmt::format("there is no view '{}'; there are states, table, explain and parse", name));
  request.waitUnless(
      std::ranges::none_of(conflictsExplained(focus, conflicts), &ide::ListedConflict::searching));
  return explainView(document, focus, conflicts);
}

void answerText(DocumentRequest& request, protocol::JsonWriter& json) {
  json.beginArray();
  for (const TextSection& section : textViewAsked(request)) {
    json.beginObject().key("lines").beginArray();
    for (const std::string& line : section.lines) json.value(line);
    json.endArray().field("current", section.current);
    if (section.source) writeRange(json.key("range"), request.positions.rangeOf(*section.source));
    json.endObject();
  }
  json.endArray();
}

/// Answers null if the request has the stamp of an older overview, whose ids mean something else by now.
template <auto kAnswer>
void unlessStale(DocumentRequest& request, protocol::JsonWriter& json) {
  const protocol::JsonView stamp = request.params["stamp"];
  if (stamp.present() && stamp.string() != stampOf(request.document)) {
    json.value(nullptr);
  } else {
    kAnswer(request, json);
  }
}

}  // namespace

std::span<const Feature> panelFeatures() {
  static constexpr std::array kPanelFeatures = {
      Feature{"grammar/overview", answerOverview},
      Feature{"grammar/focus", unlessStale<answerFocus>},
      Feature{"grammar/states", unlessStale<answerStates>},
      Feature{"grammar/waysIn", unlessStale<answerWaysIn>},
      Feature{"grammar/sets", unlessStale<answerSets>},
      Feature{"grammar/conflict", unlessStale<answerConflict>},
      Feature{"grammar/parse", unlessStale<answerParse>},
      Feature{"grammar/source", unlessStale<answerSource>},
      Feature{"grammar/text", answerText},
  };
  return kPanelFeatures;
}

}  // namespace gls::server
