#include <array>

#include "server/render/attributes.hpp"
#include "server/render/grammar_json.hpp"
#include "server/render/trial.hpp"

namespace gls::server {
namespace {

using protocol::JsonWriter;

std::string_view spellingAt(const Grammar& grammar, const ide::Trial& trial, std::size_t position) {
  if (position >= trial.words.size()) return grammar.name(kEndMarker);
  const run::Word& word = trial.words[position];
  return word.symbol.valid() ? grammar.name(word.symbol) : word.span.in(trial.input);
}

void writeStack(JsonWriter& json, const Grammar& grammar, std::span<const run::Cell> cells) {
  json.key("stack").beginArray();
  for (const run::Cell& cell : cells) {
    if (cell.symbol.valid()) json.value(grammar.name(cell.symbol));
  }
  json.endArray();
  if (cells.front().below.valid()) json.field("stackCut", true);
  if (!cells.front().state.valid()) return;
  json.key("states").beginArray();
  for (const run::Cell& cell : cells) json.value(cell.state.value());
  json.endArray();
}

void writeSteps(JsonWriter& json, const Grammar& grammar, const run::Trace& trace) {
  constexpr std::array kMoves{"shift", "reduce", "expand", "match", "accept", "error"};
  json.beginArray();
  for (const run::Step& step : trace.steps) {
    writeStack(json.beginObject(), grammar, trace.stack(step, kMostSymbolsPerStep));
    json.field("position", step.position).field("action", kMoves[static_cast<std::size_t>(step.move)]);
    if (step.rule.valid()) json.field("rule", step.rule.value());
    if (step.target.valid()) json.field("target", step.target.value());
    if (step.choice != run::Choice::Only) json.field("note", ide::describeChoice(grammar, step));
    json.endObject();
  }
  json.endArray();
}

}  // namespace

void writeTrialFields(JsonWriter& json, const Grammar& grammar, const ide::Trial& trial) {
  const run::Trace& trace = trial.trace;
  json.field("accepted", trial.accepted()).key("tokens").beginArray();
  for (std::size_t at = 0; at < trial.words.size(); ++at) json.value(spellingAt(grammar, trial, at));
  writeNumbers(json.endArray().key("rules"), trace.rules());
  writeSteps(json.key("steps"), grammar, trace);
  if (const run::Step* step = trial.firstConflict()) json.field("firstConflict", step - trace.steps.data());
  if (trial.decoration) return writeDecoratedFields(json, grammar, trial);
  writeParseTree(json.key("tree"), grammar, trace.tree);
  if (trace.accepted()) return;
  json.key("error").beginObject().field("position", trace.position);
  writeNames(json.field("token", spellingAt(grammar, trial, trace.position)).key("expected"), grammar,
             trace.expected);
  json.field("message", ide::describeOutcome(grammar, trial)).endObject();
}

}  // namespace gls::server
