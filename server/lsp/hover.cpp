#include "analysis/ide/annotation/word_hover.hpp"
#include "server/lsp/handlers.hpp"
#include "server/lsp/markup.hpp"

namespace gls::server {

void answerHover(DocumentRequest& request, protocol::JsonWriter& json) {
  const std::optional<ide::Hover> hover = ide::hoverWithWords(*request.document.content, cursorOf(request));
  if (!hover) {
    json.value(nullptr);
    return;
  }
  json.beginObject().key("contents").beginObject();
  if (request.client.markdownHover) {
    json.field("kind", "markdown").field("value", markdownOf(hover->blocks));
  } else {
    json.field("kind", "plaintext").field("value", plainTextOf(hover->blocks));
  }
  writeRange(json.endObject().key("range"), request.positions.rangeOf(hover->span));
  json.endObject();
}

}  // namespace gls::server
