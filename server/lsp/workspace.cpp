#include "server/lsp/workspace.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "protocol/framing.hpp"
#include "protocol/log.hpp"
#include "protocol/rpc.hpp"

namespace gls::server {
namespace {

constexpr std::string_view kPublishDiagnostics = "textDocument/publishDiagnostics";

struct ContentChange {
  /// Without it, the whole text is replaced.
  std::optional<protocol::Range> range;
  std::string_view text;
};

std::vector<ContentChange> readContentChanges(protocol::JsonView list) {
  std::vector<ContentChange> changes;
  for (const protocol::JsonView item : list.items()) {
    const protocol::JsonView range = item["range"];
    changes.push_back({range.present() ? std::optional(range.range()) : std::nullopt, item["text"].string()});
  }
  return changes;
}

/// Only its extension matters, so it is not decoded.
std::string fileNameIn(std::string_view uri) {
  uri = uri.substr(0, uri.find_first_of("?#"));
  return std::string(uri.substr(uri.find_last_of("/:") + 1));
}

ide::Options optionsFor(const OpenDocument& document) {
  ide::Options options = document.settings->options;
  options.reading.forcedAlgorithm = document.chosenAlgorithm;
  return options;
}

std::string statusMessage(const OpenDocument& document) {
  protocol::JsonWriter json;
  json.beginObject()
      .field("uri", document.uri)
      .field("version", document.version)
      .field("complete", document.content->summary().complete);
  writeSummaryFields(json, document.content->summary());
  return protocol::notification("grammar/status", json.endObject().view());
}

}  // namespace

void Workspace::open(protocol::JsonView params) {
  const protocol::JsonView item = params["textDocument"];
  OpenDocument opened{
      .uri = std::string(item["uri"].string()), .version = item["version"].integer(), .settings = &settings_};
  load(opened, std::string(item["text"].string()));
  OpenDocument& document = documents_[opened.uri];
  document = std::move(opened);
  leaveBehind(document);
}

void Workspace::change(protocol::JsonView params) {
  OpenDocument& document = named(params);
  const std::vector<ContentChange> changes = readContentChanges(params["contentChanges"]);
  document.version = params["textDocument"]["version"].integer();
  leaveBehind(document);
  for (const ContentChange& change : changes) {
    const Text& text = document.content->text();
    const protocol::Positions positions(text, client_.encoding);
    document.content->edit(change.range ? positions.spanOf(*change.range) : Span{0, text.size()},
                           change.text);
  }
}

void Workspace::close(protocol::JsonView params) {
  OpenDocument& document = named(params);
  protocol::JsonWriter json;
  json.beginObject().field("uri", document.uri).key("diagnostics").raw("[]").endObject();
  jobs_.cancel();
  std::erase(behind_, &document);
  std::erase(unfinished_, &document);
  documents_.erase(documents_.find(document.uri));
  send_(protocol::notification(kPublishDiagnostics, json.view()));
}

void Workspace::setAlgorithm(protocol::JsonView params) {
  OpenDocument& document = named(params);
  const std::string name(params["algorithm"].string());
  if (name != "auto" && !algorithmNamed(name))
    throw protocol::RpcError(protocol::ErrorCode::InvalidParams, "there is no algorithm '" + name + "'");
  document.chosenAlgorithm = algorithmNamed(name);
  document.content->setOptions(optionsFor(document));
  leaveBehind(document);
  askToRefresh(client_.refreshesLenses, "codeLens");
}

void Workspace::configure(Settings settings) {
  const Settings old = std::exchange(settings_, std::move(settings));
  const bool readsAnew = settings_.options != old.options;
  for (auto& [uri, document] : documents_) {
    document.content->setOptions(optionsFor(document));
    if (readsAnew || settings_.severities != old.severities) leaveBehind(document);
  }
  if (documents_.empty()) return;
  if (readsAnew) askToRefresh(client_.refreshesTokens, "semanticTokens");
  if (readsAnew || settings_.hints != old.hints) askToRefresh(client_.refreshesHints, "inlayHint");
  if (readsAnew || settings_.lenses != old.lenses) askToRefresh(client_.refreshesLenses, "codeLens");
}

void Workspace::askToRefresh(bool supported, std::string_view feature) {
  if (!supported) return;
  // These requests take no parameters, not even null.
  send_(protocol::framed(fmt::format(
      R"({{"jsonrpc":"2.0","id":"refresh/{}","method":"workspace/{}/refresh"}})", ++refreshCount_, feature)));
}

bool Workspace::catchUp() {
  if (behind_.empty()) return startJob();
  refresh(*behind_.front());
  return true;
}

void Workspace::publishAll() {
  while (!behind_.empty()) refresh(*behind_.front());
}

const OpenDocument& Workspace::analysed(protocol::JsonView params) {
  OpenDocument& document = named(params);
  refresh(document);
  if (!document.failure.empty())
    throw protocol::RpcError(protocol::ErrorCode::InternalError, document.failure);
  return document;
}

void Workspace::resumeJobs(protocol::JsonView params) {
  OpenDocument& document = named(params);
  std::erase(unfinished_, &document);
  unfinished_.push_back(&document);
}

bool Workspace::hasJobs(protocol::JsonView params) {
  return std::ranges::count(unfinished_, &named(params)) > 0;
}

std::vector<const OpenDocument*> Workspace::allAnalysed() {
  publishAll();
  std::vector<const OpenDocument*> all;
  for (const auto& [uri, document] : documents_) {
    if (document.failure.empty()) all.push_back(&document);
  }
  return all;
}

OpenDocument& Workspace::named(protocol::JsonView params) {
  // The requests of a call hierarchy name their document in an item.
  const std::string_view uri = params[params["item"].present() ? "item" : "textDocument"]["uri"].string();
  const auto found = documents_.find(uri);
  if (found == documents_.end()) {
    throw protocol::RpcError(protocol::ErrorCode::InvalidParams, std::string(uri) + " is not open");
  }
  return found->second;
}

void Workspace::load(OpenDocument& document, std::string text) const {
  document.content =
      std::make_unique<ide::Document>(fileNameIn(document.uri), std::move(text), optionsFor(document));
}

void Workspace::leaveBehind(OpenDocument& document) {
  jobs_.cancel();
  std::erase(unfinished_, &document);
  if (std::ranges::find(behind_, &document) == behind_.end()) behind_.push_back(&document);
}

void Workspace::refresh(OpenDocument& document) {
  if (std::erase(behind_, &document) == 0) return;
  document.failure.clear();
  try {
    document.content->analyse();
    publish(document, true);
    unfinished_.push_back(&document);
  } catch (const std::exception& error) {
    giveUp(document, error.what());
  }
}

bool Workspace::startJob() {
  if (jobs_.busy() || unfinished_.empty()) return false;
  OpenDocument& document = *unfinished_.back();
  // Taken off first, so that a document whose `nextJob` throws is not asked again.
  unfinished_.pop_back();
  if (std::optional<ide::Job> job = document.content->nextJob()) {
    unfinished_.push_back(&document);
    jobs_.start(std::move(*job),
                [this, &document](const Background::Outcome& outcome) { endJob(document, outcome); });
  }
  return true;
}

void Workspace::endJob(OpenDocument& document, const Background::Outcome& outcome) {
  if (!outcome.delivery) {
    std::erase(unfinished_, &document);
    if (!outcome.failure.empty()) protocol::log::warn(document.uri + ": " + outcome.failure);
    return;
  }
  try {
    const bool wasComplete = document.content->summary().complete;
    const std::vector<Diagnostic> before = document.content->diagnostics();
    document.content->deliver(outcome.delivery);
    if (!wasComplete || document.content->diagnostics() != before) publish(document, !wasComplete);
    if (wasComplete) return;
    askToRefresh(client_.refreshesLenses, "codeLens");
    // The hint after an `%accept` line takes a parser.
    if (!document.content->grammar()->sentenceTests().empty())
      askToRefresh(client_.refreshesHints, "inlayHint");
  } catch (const std::exception& error) {
    std::erase(unfinished_, &document);
    giveUp(document, error.what());
  }
}

void Workspace::publish(const OpenDocument& document, bool withStatus) const {
  std::string messages = diagnosticsMessage(document, document.content->diagnostics());
  if (withStatus && client_.status) messages += statusMessage(document);
  send_(messages);
}

void Workspace::giveUp(OpenDocument& document, std::string_view cause) const {
  document.failure = "grammar-ls failed to analyse this text: " + std::string(cause);
  protocol::log::warn(document.uri + ": " + document.failure);
  // What the analysis kept from earlier versions can no longer be trusted.
  load(document, std::string(document.content->text().view()));
  send_(diagnosticsMessage(document, {{.code = "internal-error", .message = document.failure}}));
}

std::string Workspace::diagnosticsMessage(const OpenDocument& document,
                                          const std::vector<Diagnostic>& diagnostics) const {
  protocol::Positions positions(document.content->text(), client_.encoding);
  protocol::JsonWriter json;
  json.beginObject().field("uri", document.uri).field("version", document.version);
  json.key("diagnostics").beginArray();
  for (const Diagnostic& diagnostic : diagnostics) {
    if (const std::optional<Severity> severity = settings_.severityOf(diagnostic)) {
      writeDiagnostic(json, diagnostic, positions, document.uri, client_.diagnostics, severity);
    }
  }
  return protocol::notification(kPublishDiagnostics, json.endArray().endObject().view());
}

}  // namespace gls::server
