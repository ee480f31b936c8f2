#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/navigation/rename.hpp"
#include "protocol/rpc.hpp"
#include "server/lsp/handlers.hpp"

namespace gls::server {
namespace {

void answerDefinition(DocumentRequest& request, protocol::JsonWriter& json) {
  json.beginArray();
  for (const Span span : ide::definitionsAt(sourceOf(request), cursorOf(request))) {
    writeLocation(json, request.document.uri, request.positions.rangeOf(span));
  }
  json.endArray();
}

void answerReferences(DocumentRequest& request, protocol::JsonWriter& json) {
  const bool withDefinitions = request.params["context"]["includeDeclaration"].isTrue();
  json.beginArray();
  for (const auto& [span, defines] : ide::appearancesAt(sourceOf(request), cursorOf(request))) {
    if (withDefinitions || !defines)
      writeLocation(json, request.document.uri, request.positions.rangeOf(span));
  }
  json.endArray();
}

void answerHighlights(DocumentRequest& request, protocol::JsonWriter& json) {
  constexpr int kRead = 2;
  constexpr int kWrite = 3;
  json.beginArray();
  for (const auto& [span, defines] : ide::appearancesAt(sourceOf(request), cursorOf(request))) {
    writeRange(json.beginObject().key("range"), request.positions.rangeOf(span));
    json.field("kind", defines ? kWrite : kRead).endObject();
  }
  json.endArray();
}

ide::Renaming unlessRefused(ide::Renaming renaming) {
  if (!renaming.refusal.empty())
    throw protocol::RpcError(protocol::ErrorCode::RequestFailed, renaming.refusal);
  return renaming;
}

void answerPrepareRename(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Document& document = *request.document.content;
  const Span span = unlessRefused(ide::prepareRename(document, cursorOf(request))).span;
  writeRange(json.beginObject().key("range"), request.positions.rangeOf(span));
  json.field("placeholder", span.in(document.text().view())).endObject();
}

void answerRename(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Renaming renaming = unlessRefused(
      ide::rename(*request.document.content, cursorOf(request), request.params["newName"].string()));
  writeDocumentEdit(json, renaming.edits, request);
}

void writeCallItem(protocol::JsonWriter& json, const ide::Names& names, ide::EntityId id,
                   DocumentRequest& request) {
  json.beginObject().field("name", names.nameOf(id)).field("kind", symbolKindOf(names[id].kind));
  writeRange(json.field("uri", request.document.uri).key("range"),
             request.positions.rangeOf(names[id].whole));
  writeRange(json.key("selectionRange"), request.positions.rangeOf(names[id].span));
  json.endObject();
}

void answerPrepareCalls(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Names names(sourceOf(request));
  const ide::Use* use = names.at(cursorOf(request));
  if (use == nullptr || !names[use->entity].isSymbol() || names[use->entity].span.empty()) {
    json.value(nullptr);
    return;
  }
  writeCallItem(json.beginArray(), names, use->entity, request);
  json.endArray();
}

void writeCalls(DocumentRequest& request, protocol::JsonWriter& json, std::string_view end,
                std::vector<ide::Calls> (*find)(const ide::Names&, ide::EntityId)) {
  const protocol::JsonView item = request.params["item"];
  const ide::Names names(sourceOf(request));
  const ide::EntityId id = ide::findAgain(names, item["name"].string(),
                                          request.positions.offsetOf(item["selectionRange"].range().start));
  json.beginArray();
  for (const auto& [other, spans] : id.valid() ? find(names, id) : std::vector<ide::Calls>()) {
    writeCallItem(json.beginObject().key(end), names, other, request);
    json.key("fromRanges").beginArray();
    for (const Span span : spans) writeRange(json, request.positions.rangeOf(span));
    json.endArray().endObject();
  }
  json.endArray();
}

void answerIncomingCalls(DocumentRequest& request, protocol::JsonWriter& json) {
  writeCalls(request, json, "from", ide::incomingCalls);
}

void answerOutgoingCalls(DocumentRequest& request, protocol::JsonWriter& json) {
  writeCalls(request, json, "to", ide::outgoingCalls);
}

}  // namespace

std::span<const Feature> navigationFeatures() {
  static constexpr std::array kTable{
      Feature{"textDocument/definition", answerDefinition, "definitionProvider"},
      Feature{"textDocument/references", answerReferences, "referencesProvider"},
      Feature{"textDocument/documentHighlight", answerHighlights, "documentHighlightProvider"},
      Feature{"textDocument/prepareRename", answerPrepareRename, ""},
      Feature{"textDocument/rename", answerRename, ""},
      Feature{"textDocument/prepareCallHierarchy", answerPrepareCalls, "callHierarchyProvider"},
      Feature{"callHierarchy/incomingCalls", answerIncomingCalls, ""},
      Feature{"callHierarchy/outgoingCalls", answerOutgoingCalls, ""},
  };
  return kTable;
}

}  // namespace gls::server
