#include "server/lsp/features.hpp"
#include "server/lsp/markup.hpp"

namespace gls::server {

void answerHover(DocumentRequest& request, protocol::JsonWriter& json) {
  const Offset offset = request.positions.offsetOf(request.params["position"].position());
  const std::optional<ide::Hover> hover = request.document.content->hover(offset);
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
