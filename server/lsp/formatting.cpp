#include "analysis/ide/rewriting.hpp"
#include "server/lsp/features.hpp"
#include "server/lsp/text_edits.hpp"

namespace gls::server {

// The editor's tab size and its choice of tabs or spaces play no part: the file's own layout decides, so that
// the editor and `format --check` agree.

void answerFormatting(DocumentRequest& request, protocol::JsonWriter& json) {
  writeTextEdits(json, ide::formatting(*request.document.content), request.positions);
}

void answerRangeFormatting(DocumentRequest& request, protocol::JsonWriter& json) {
  const Span range = request.positions.spanOf(request.params["range"].range());
  writeTextEdits(json, ide::formatting(*request.document.content, range), request.positions);
}

}  // namespace gls::server
