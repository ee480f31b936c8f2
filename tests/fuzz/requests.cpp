#include <fmt/format.h>

#include <array>
#include <random>

#include "analysis/text/decode.hpp"
#include "protocol/json_writer.hpp"
#include "server/lsp/connection.hpp"
#include "tests/fuzz/require.hpp"

namespace {

using namespace gls;

constexpr auto kMethods = std::to_array<std::string_view>({"textDocument/hover",
                                                           "textDocument/definition",
                                                           "textDocument/references",
                                                           "textDocument/documentHighlight",
                                                           "textDocument/prepareRename",
                                                           "textDocument/rename",
                                                           "textDocument/documentSymbol",
                                                           "textDocument/prepareCallHierarchy",
                                                           "textDocument/foldingRange",
                                                           "textDocument/selectionRange",
                                                           "textDocument/completion",
                                                           "textDocument/semanticTokens/full",
                                                           "textDocument/inlayHint",
                                                           "textDocument/codeLens",
                                                           "textDocument/codeAction",
                                                           "textDocument/formatting",
                                                           "textDocument/rangeFormatting",
                                                           "grammar/overview",
                                                           "grammar/focus",
                                                           "grammar/states",
                                                           "grammar/waysIn",
                                                           "grammar/sets",
                                                           "grammar/conflict",
                                                           "grammar/parse",
                                                           "grammar/text"});

constexpr std::string_view kCapabilities = R"({"capabilities":{"textDocument":{"codeAction":{
  "codeActionLiteralSupport":{}},"semanticTokens":{"tokenTypes":["function","enumMember","keyword"]}}}})";
constexpr std::string_view kDocument = R"({"textDocument":{"uri":"file:///a"}})";

/// Each request takes the fields that it knows.
std::string paramsAt(const Text& text, std::mt19937& random) {
  const Offset at = random() % (text.size() + 1);
  const auto [line, character] = protocol::Positions(text).positionOf(at);
  constexpr std::array kViews{"states", "table", "explain", "parse"};
  return fmt::format(
      R"({{"textDocument":{{"uri":"file:///a"}},"position":{0},"positions":[{0}],)"
      R"("range":{{"start":{0},"end":{{"line":{1},"character":0}}}},"newName":"x","options":{{}},)"
      R"("context":{{"includeDeclaration":true}},"ids":[{2}],"state":{2},"index":0,"view":"{3}","input":{4}}})",
      fmt::format(R"({{"line":{},"character":{}}})", line, character), line + 1, random() % 8,
      kViews[random() % kViews.size()],
      protocol::JsonWriter().value(text.view().substr(at, random() % 8)).take());
}

}  // namespace

/// The bytes are a grammar in any dialect, and also the seed of the places asked about: no request fails
/// within.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  const Text text(decodeFile({data, size}).text);
  std::mt19937 random(std::hash<std::string_view>()(text.view()));
  protocol::JsonWriter item;
  item.beginObject().field("uri", "file:///a").field("version", 1).field("text", text.view()).endObject();

  // All arrives at once and ends with the close, so no slow job starts.
  std::string messages = protocol::request("0", "initialize", kCapabilities);
  messages +=
      protocol::notification("textDocument/didOpen", fmt::format(R"({{"textDocument":{}}})", item.view()));
  for (const std::string_view method : kMethods)
    messages += protocol::request("1", method, paramsAt(text, random));
  messages += protocol::notification("textDocument/didClose", kDocument);

  const auto check = [](std::string_view reply) {
    fuzz::require(reply.find(R"("error":{"code":-32603)") == reply.npos, "no request fails within");
  };
  server::Connection connection(check, {.mode = server::Scheduler::Mode::Inline});
  connection.receive(messages);
  return 0;
}
