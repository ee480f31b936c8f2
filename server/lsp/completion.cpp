#include "analysis/ide/completion/completion.hpp"

#include "server/lsp/handlers.hpp"

namespace gls::server {
namespace {

/// An LSP CompletionItemKind, of those that every client knows.
int completionKindOf(const ide::Completion& completion) {
  // Function, value, variable, enumeration, variable, module, property.
  constexpr std::array kOfNames{3, 12, 6, 13, 6, 9, 10};
  // A name, then keyword, property, value, class, variable.
  constexpr std::array kOfOthers{0, 14, 10, 12, 7, 6};
  return completion.kind == ide::Completion::Kind::Name
             ? kOfNames.at(static_cast<std::size_t>(completion.names))
             : kOfOthers.at(static_cast<std::size_t>(completion.kind));
}

void answerCompletion(DocumentRequest& request, protocol::JsonWriter& json) {
  const ide::Completions completions = ide::completionsAt(sourceOf(request), cursorOf(request));
  // One dialect's sign is another's terminal.
  const bool bySign = request.params["context"]["triggerCharacter"].present();
  protocol::JsonWriter range;
  writeRange(range, request.positions.rangeOf(completions.span));
  json.beginArray();
  for (const ide::Completion& each : completions.list) {
    if (bySign && !completions.signalled) break;
    json.beginObject().field("label", each.text).field("kind", completionKindOf(each));
    if (!each.detail.empty()) json.field("detail", each.detail);
    if (!each.documentation.empty()) json.field("documentation", each.documentation);
    json.key("textEdit").beginObject().key("range").raw(range.view()).field("newText", each.text);
    json.endObject().endObject();
  }
  json.endArray();
}

}  // namespace

std::span<const Feature> completionFeatures() {
  static constexpr std::array kTable{
      Feature{"textDocument/completion", answerCompletion, "completionProvider",
              R"({"triggerCharacters":["%","@","$","<","!","~",".","↑","↓"]})"}};
  return kTable;
}

}  // namespace gls::server
