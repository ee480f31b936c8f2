#pragma once

#include <array>
#include <span>
#include <string_view>

#include "analysis/ide/navigation/source.hpp"
#include "server/lsp/features.hpp"
#include "server/lsp/text_edits.hpp"

namespace gls::server {

// Further tables like `kFeatures`, each beside its handlers. A feature without a capability is announced by
// another.
std::span<const Feature> navigationFeatures();
std::span<const Feature> outlineFeatures();
std::span<const Feature> annotationFeatures();
std::span<const Feature> completionFeatures();

void answerWorkspaceSymbol(protocol::JsonView params, Workspace& workspace, protocol::JsonWriter& json);

inline Offset cursorOf(const DocumentRequest& request) {
  return request.positions.offsetOf(request.params["position"].position());
}
inline ide::Source sourceOf(const DocumentRequest& request) {
  return ide::sourceOf(*request.document.content);
}

/// An LSP Location.
inline void writeLocation(protocol::JsonWriter& json, std::string_view uri, protocol::Range range) {
  writeRange(json.beginObject().field("uri", uri).key("range"), range);
  json.endObject();
}

/// An LSP WorkspaceEdit, tied to the request's version where the client understands that.
inline void writeDocumentEdit(protocol::JsonWriter& json, std::span<const TextEdit> edits,
                              DocumentRequest& request) {
  const OpenDocument& document = request.document;
  json.beginObject();
  if (request.client.versionedEdits) {
    json.key("documentChanges").beginArray().beginObject().key("textDocument");
    json.beginObject().field("uri", document.uri).field("version", document.version).endObject();
    writeTextEdits(json.key("edits"), edits, request.positions);
    json.endObject().endArray();
  } else {
    writeTextEdits(json.key("changes").beginObject().key(document.uri), edits, request.positions);
    json.endObject();
  }
  json.endObject();
}

/// An LSP SymbolKind, of those that every client knows.
inline int symbolKindOf(Definition::Kind kind) {
  // Function, constant, variable, enumeration, variable, namespace, property.
  constexpr std::array kKinds{12, 14, 13, 10, 13, 3, 7};
  return kKinds.at(static_cast<std::size_t>(kind));
}

}  // namespace gls::server
