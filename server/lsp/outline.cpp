#include "analysis/ide/navigation/outline.hpp"

#include <algorithm>

#include "server/lsp/handlers.hpp"

namespace gls::server {
namespace {

/// An LSP SymbolInformation.
void writeFlatSymbol(protocol::JsonWriter& json, const ide::Names& names, ide::EntityId id,
                     std::string_view uri, protocol::Range range) {
  json.beginObject().field("name", names.nameOf(id)).field("kind", symbolKindOf(names[id].kind));
  writeLocation(json.key("location"), uri, range);
  json.endObject();
}

void answerDocumentSymbols(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Names names(sourceOf(request));
  std::size_t open = 0;
  json.beginArray();
  for (const auto& [id, name, whole, depth] : ide::outlineOf(names)) {
    if (!request.client.symbolTree) {
      writeFlatSymbol(json, names, id, request.document.uri, request.positions.rangeOf(whole));
      continue;
    }
    for (; open > depth; --open) json.endArray().endObject();
    json.beginObject().field("name", names.nameOf(id)).field("kind", symbolKindOf(names[id].kind));
    writeRange(json.key("range"), request.positions.rangeOf(whole));
    writeRange(json.key("selectionRange"), request.positions.rangeOf(name));
    json.key("children").beginArray();
    ++open;
  }
  for (; open > 0; --open) json.endArray().endObject();
  json.endArray();
}

void answerFolds(DocumentRequest& request, protocol::JsonWriter& json) {
  std::vector<ide::Fold> folds = ide::foldsOf(sourceOf(request), request.document.content->text());
  if (folds.size() > request.client.foldingLimit) {
    // The longest hide the most.
    std::ranges::stable_sort(folds, std::greater(),
                             [](const ide::Fold& each) { return each.lastLine - each.firstLine; });
    folds.resize(request.client.foldingLimit);
    std::ranges::sort(folds, {}, &ide::Fold::firstLine);
  }
  json.beginArray();
  for (const ide::Fold& fold : folds) {
    json.beginObject().field("startLine", fold.firstLine).field("endLine", fold.lastLine);
    if (fold.comment && request.client.foldingKinds) json.field("kind", "comment");
    json.endObject();
  }
  json.endArray();
}

void answerSelections(DocumentRequest& request, protocol::JsonWriter& json) {
  json.beginArray();
  for (const protocol::JsonView position : request.params["positions"].items()) {
    const std::vector<Span> spans =
        ide::selectionsAt(sourceOf(request), request.positions.offsetOf(position.position()));
    for (const Span& span : spans) {
      if (&span != spans.data()) json.key("parent");
      writeRange(json.beginObject().key("range"), request.positions.rangeOf(span));
    }
    for (std::size_t open = spans.size(); open > 0; --open) json.endObject();
  }
  json.endArray();
}

}  // namespace

void answerWorkspaceSymbol(protocol::JsonView params, Workspace& workspace, protocol::JsonWriter& json) {
  const std::string_view query = params["query"].string();
  json.beginArray();
  for (const OpenDocument* document : workspace.allAnalysed()) {
    protocol::Positions positions(document->content->text(), workspace.client().encoding);
    const ide::Names names(ide::sourceOf(*document->content));
    for (const ide::OutlineEntry& entry : ide::outlineOf(names)) {
      if (!ide::matchesQuery(names.nameOf(entry.entity), query)) continue;
      writeFlatSymbol(json, names, entry.entity, document->uri, positions.rangeOf(entry.name));
    }
  }
  json.endArray();
}

std::span<const Feature> outlineFeatures() {
  static constexpr std::array kTable{
      Feature{"textDocument/documentSymbol", answerDocumentSymbols, "documentSymbolProvider"},
      Feature{"textDocument/foldingRange", answerFolds, "foldingRangeProvider"},
      Feature{"textDocument/selectionRange", answerSelections, "selectionRangeProvider"},
  };
  return kTable;
}

}  // namespace gls::server
