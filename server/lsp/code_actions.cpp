#include <algorithm>
#include <set>

#include "server/lsp/features.hpp"

namespace gls::server {
namespace {

constexpr std::string_view kQuickFix = "quickfix";

bool wantsQuickFixes(const DocumentRequest& request) {
  const std::vector<protocol::JsonView> kinds = request.params["context"]["only"].optionalItems();
  const auto covers = [](protocol::JsonView kind) {
    return kind.string().empty() || kind.string() == kQuickFix;
  };
  return request.client.codeActionLiterals && (kinds.empty() || std::ranges::any_of(kinds, covers));
}

void writeTextEdits(protocol::JsonWriter& json, const std::vector<TextEdit>& edits,
                    protocol::Positions& positions) {
  json.beginArray();
  for (const TextEdit& edit : edits) {
    writeRange(json.beginObject().key("range"), positions.rangeOf(edit.span));
    json.field("newText", edit.text).endObject();
  }
  json.endArray();
}

void writeWorkspaceEdit(protocol::JsonWriter& json, const std::vector<TextEdit>& edits,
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

void writeQuickFix(protocol::JsonWriter& json, const Fix& fix, const Diagnostic& diagnostic,
                   DocumentRequest& request) {
  json.beginObject().field("title", fix.title).field("kind", kQuickFix).key("diagnostics").beginArray();
  writeDiagnostic(json, diagnostic, request.positions, request.document.uri, request.client.diagnostics);
  writeWorkspaceEdit(json.endArray().key("edit"), fix.edits, request);
  json.endObject();
}

}  // namespace

void answerCodeAction(DocumentRequest& request, protocol::JsonWriter& json) {
  const Span selection = request.positions.spanOf(request.params["range"].range());
  // Neovim sends the cursor as the range, and the diagnostics of its whole line.
  std::set<Span> listed;
  for (const protocol::JsonView diagnostic : request.params["context"]["diagnostics"].optionalItems()) {
    listed.insert(request.positions.spanOf(diagnostic["range"].range()));
  }

  json.beginArray();
  if (wantsQuickFixes(request)) {
    for (const Diagnostic& diagnostic : request.document.content->diagnostics()) {
      const Span span = diagnostic.span;
      if (!span.touches(selection.begin) && !selection.touches(span.begin) && !listed.contains(span))
        continue;
      for (const Fix& fix : diagnostic.fixes) writeQuickFix(json, fix, diagnostic, request);
    }
  }
  json.endArray();
}

}  // namespace gls::server
