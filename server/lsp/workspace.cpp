#include "server/lsp/workspace.hpp"

#include <algorithm>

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

std::string statusMessage(const OpenDocument& document) {
  protocol::JsonWriter json;
  json.beginObject().field("uri", document.uri).field("version", document.version).field("complete", true);
  writeSummaryFields(json, document.content->summary());
  return protocol::notification("grammar/status", json.endObject().view());
}

}  // namespace

void Workspace::open(protocol::JsonView params) {
  const protocol::JsonView item = params["textDocument"];
  OpenDocument opened{.uri = std::string(item["uri"].string()), .version = item["version"].integer()};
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
  std::erase(behind_, &document);
  documents_.erase(documents_.find(document.uri));
  send_(protocol::notification(kPublishDiagnostics, json.view()));
}

void Workspace::setOptions(const ide::Options& options) {
  if (options.dialect == options_.dialect && options.reading == options_.reading) return;
  options_ = options;
  for (auto& [uri, document] : documents_) {
    document.content->setOptions(options_);
    leaveBehind(document);
  }
}

bool Workspace::catchUp() {
  if (!behind_.empty()) refresh(*behind_.front());
  return !behind_.empty();
}

const OpenDocument& Workspace::analysed(protocol::JsonView params) {
  OpenDocument& document = named(params);
  refresh(document);
  if (!document.failure.empty())
    throw protocol::RpcError(protocol::ErrorCode::InternalError, document.failure);
  return document;
}

OpenDocument& Workspace::named(protocol::JsonView params) {
  const std::string_view uri = params["textDocument"]["uri"].string();
  const auto found = documents_.find(uri);
  if (found == documents_.end()) {
    throw protocol::RpcError(protocol::ErrorCode::InvalidParams, std::string(uri) + " is not open");
  }
  return found->second;
}

void Workspace::load(OpenDocument& document, std::string text) const {
  document.content = std::make_unique<ide::Document>(fileNameIn(document.uri), std::move(text), options_);
}

void Workspace::leaveBehind(OpenDocument& document) {
  if (std::ranges::find(behind_, &document) == behind_.end()) behind_.push_back(&document);
}

void Workspace::refresh(OpenDocument& document) {
  if (std::erase(behind_, &document) == 0) return;
  document.failure.clear();
  try {
    document.content->analyse();
    std::string messages = diagnosticsMessage(document, document.content->diagnostics());
    if (client_.status) messages += statusMessage(document);
    send_(messages);
  } catch (const std::exception& error) {
    document.failure = std::string("grammar-ls failed to analyse this text: ") + error.what();
    protocol::log::warn(document.uri + ": " + document.failure);
    // What the analysis kept from earlier versions can no longer be trusted.
    load(document, std::string(document.content->text().view()));
    send_(diagnosticsMessage(document, {{.code = "internal-error", .message = document.failure}}));
  }
}

std::string Workspace::diagnosticsMessage(const OpenDocument& document,
                                          const std::vector<Diagnostic>& diagnostics) const {
  protocol::Positions positions(document.content->text(), client_.encoding);
  protocol::JsonWriter json;
  json.beginObject().field("uri", document.uri).field("version", document.version);
  json.key("diagnostics").beginArray();
  for (const Diagnostic& diagnostic : diagnostics) {
    writeDiagnostic(json, diagnostic, positions, document.uri, client_.diagnostics);
  }
  return protocol::notification(kPublishDiagnostics, json.endArray().endObject().view());
}

}  // namespace gls::server
