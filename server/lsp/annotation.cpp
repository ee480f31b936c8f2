#include <algorithm>

#include "analysis/ide/annotation/colours.hpp"
#include "analysis/ide/annotation/hints.hpp"
#include "analysis/ide/annotation/lenses.hpp"
#include "analysis/ide/attributes/assistance.hpp"
#include "server/lsp/handlers.hpp"

namespace gls::server {
namespace {

/// In the order of `Coloured::Kind`, as is the legend.
constexpr auto kTokenTypes = std::to_array<std::string_view>(
    {"function", "enumMember", "parameter", "macro", "namespace", "property", "variable", "type", "keyword",
     "operator", "string", "number", "comment"});
constexpr std::string_view kTokenOptions =
    R"({"full":true,"range":true,"legend":{"tokenModifiers":["declaration","defaultLibrary"],"tokenTypes":[)"
    R"("function","enumMember","parameter","macro","namespace","property","variable",)"
    R"("type","keyword","operator","string","number","comment"]}})";

bool isListed(const std::vector<std::string>& list, std::string_view name) {
  return std::ranges::find(list, name) != list.end();
}

void writeTokens(DocumentRequest& request, protocol::JsonWriter& json, Span within) {
  std::array<bool, kTokenTypes.size()> known{};
  std::ranges::transform(kTokenTypes, known.begin(),
                         [&](std::string_view type) { return isListed(request.client.tokenTypes, type); });
  const int declaration = isListed(request.client.tokenModifiers, "declaration") ? 1 : 0;
  const int library = isListed(request.client.tokenModifiers, "defaultLibrary") ? 2 : 0;
  const Text& text = request.document.content->text();

  protocol::Position last;
  json.beginObject().key("data").beginArray();
  for (const auto& [span, kind, defines, builtin] : ide::coloursOf(sourceOf(request), within)) {
    const auto type = static_cast<std::size_t>(kind);
    // One token for each line that it reaches into.
    for (Offset begin = span.begin; known.at(type) && begin < span.end;) {
      const protocol::Position start = request.positions.positionOf(begin);
      const Offset end = std::clamp(text.line(start.line).end, begin, span.end);
      if (end > begin) {
        json.value(start.line - last.line)
            .value(start.character - (start.line == last.line ? last.character : 0));
        json.value(request.positions.positionOf(end).character - start.character).value(type);
        json.value((defines ? declaration : 0) | (builtin ? library : 0));
        last = start;
      }
      begin =
          end < span.end && start.line + 1 < text.lineCount() ? text.line(start.line + 1).begin : span.end;
    }
  }
  json.endArray().endObject();
}

void answerAllTokens(DocumentRequest& request, protocol::JsonWriter& json) {
  writeTokens(request, json, sourceOf(request).whole());
}

void answerRangeTokens(DocumentRequest& request, protocol::JsonWriter& json) {
  writeTokens(request, json, request.positions.spanOf(request.params["range"].range()));
}

void writePlace(protocol::JsonWriter& json, protocol::Position position) {
  json.beginObject().field("line", position.line).field("character", position.character).endObject();
}

void answerHints(DocumentRequest& request, protocol::JsonWriter& json) {
  const Span within = request.positions.spanOf(request.params["range"].range());
  const auto write = [&](const std::vector<ide::Hint>& hints) {
    for (const ide::Hint& hint : hints) {
      writePlace(json.beginObject().key("position"), request.positions.positionOf(hint.offset));
      json.field("label", hint.label).endObject();
    }
  };
  json.beginArray();
  if (request.document.settings->hints.positions) write(ide::positionHints(sourceOf(request), within));
  if (request.document.settings->hints.splits) write(ide::splitHints(sourceOf(request), within));
  if (request.document.settings->hints.values) write(ide::valueHints(*request.document.content, within));
  json.endArray();
}

void answerLenses(DocumentRequest& request, protocol::JsonWriter& json) {
  // In the order of `Lens::Kind`.
  constexpr auto kCommands = std::to_array<std::string_view>(
      {"grammar-ls.showGrammar", "grammar-ls.showReferences", "grammar-ls.showConflict"});
  json.beginArray();
  for (const ide::Lens& lens : ide::lensesOf(*request.document.content, request.document.settings->lenses)) {
    const std::string_view command = kCommands.at(static_cast<std::size_t>(lens.kind));
    writeRange(json.beginObject().key("range"), request.positions.rangeOf(lens.span));
    json.key("command").beginObject().field("title", lens.title);
    if (isListed(request.client.commands, command)) {
      json.field("command", command).key("arguments").beginArray().value(request.document.uri);
      writePlace(json, request.positions.positionOf(lens.subject));
      json.endArray();
    } else {
      json.field("command", "");
    }
    json.endObject().endObject();
  }
  json.endArray();
}

}  // namespace

std::span<const Feature> annotationFeatures() {
  static constexpr std::array kTable{
      Feature{"textDocument/semanticTokens/full", answerAllTokens, "semanticTokensProvider", kTokenOptions,
              &Client::semanticTokens},
      Feature{"textDocument/semanticTokens/range", answerRangeTokens, ""},
      Feature{"textDocument/inlayHint", answerHints, "inlayHintProvider"},
      Feature{"textDocument/codeLens", answerLenses, "codeLensProvider", "{}"},
  };
  return kTable;
}

}  // namespace gls::server
