#include <gmock/gmock.h>

#include "tests/server/editor.hpp"

namespace gls::test {
namespace {

Json cursorAt(int line, int character) { return {{"position", position(line, character)}}; }

Json awaitRequest(Editor& editor, const std::string& method) {
  return editor.await([&](const Json& each) { return each.value("method", "") == method; });
}

TEST(Capabilities, AClientGetsOnlyWhatItAnnounced) {
  Editor plain;
  const Json offered = plain.initialize()["capabilities"];
  EXPECT_EQ(offered["renameProvider"], true);
  EXPECT_FALSE(offered.contains("semanticTokensProvider"));
  plain.notify("initialized", Json::object());
  plain.open("S -> a\n");
  EXPECT_TRUE(plain.ask("textDocument/documentSymbol").at(0).contains("location"));
  EXPECT_EQ(plain.ask("textDocument/codeLens").at(0)["command"]["command"], "");
  EXPECT_TRUE(plain.all("workspace/configuration").empty());

  Editor rich;
  const Json more =
      rich.initialize(Json::parse(R"({"experimental":{"commands":{"commands":["grammar-ls.showGrammar"]}},
      "textDocument":{"rename":{"prepareSupport":true},"foldingRange":{"rangeLimit":1},
      "documentSymbol":{"hierarchicalDocumentSymbolSupport":true},"semanticTokens":{}}})"))["capabilities"];
  EXPECT_EQ(more["renameProvider"]["prepareProvider"], true);
  EXPECT_TRUE(more.contains("semanticTokensProvider"));
  rich.open("S -> A\n | b\nA -> a\n | b\n | c\n");
  EXPECT_EQ(rich.ask("textDocument/documentSymbol").at(1)["selectionRange"], range(2, 0, 1));
  EXPECT_EQ(rich.ask("textDocument/foldingRange"), Json::parse(R"([{"startLine":2,"endLine":4}])"));
  EXPECT_EQ(rich.ask("textDocument/codeLens").at(0)["command"]["arguments"].at(0), rich.uri);
}

TEST(SemanticTokens, AreRelativeCutAtLineEndsAndOfKnownTypes) {
  Editor editor;
  const Json legend = editor.initialize(Json::parse(R"({"textDocument":{"semanticTokens":{
      "tokenTypes":["function","comment"],"tokenModifiers":["declaration"]}}})"))["capabilities"]
                                                                                 ["semanticTokensProvider"]
                                                                                 ["legend"];
  EXPECT_EQ(legend["tokenTypes"][0], "function");
  EXPECT_EQ(legend["tokenTypes"][12], "comment");
  editor.open("/* 𝒜\r\n\r\n*/\r\nS → a S | b\r\n");
  EXPECT_EQ(editor.ask("textDocument/semanticTokens/full")["data"],
            Json({0, 0, 5, 12, 0, 2, 0, 2, 12, 0, 1, 0, 1, 0, 1, 0, 6, 1, 0, 0}));
  EXPECT_EQ(editor.ask("textDocument/semanticTokens/range", {{"range", range(3, 2, 9)}})["data"],
            Json({3, 6, 1, 0, 0}));
}

TEST(Requests, RenameCallsSymbolsAndCompletionReachTheClient) {
  Editor editor;
  editor.initialize();
  editor.open("Other -> x\n", "file:///b.grammar");
  editor.open("S -> Atom b\nAtom -> a\n");
  EXPECT_EQ(editor.request("workspace/symbol", {{"query", "t"}})["result"].size(), 2);
  EXPECT_EQ(editor.ask("textDocument/prepareRename", cursorAt(0, 6))["placeholder"], "Atom");

  Json rename = {{"textDocument", {{"uri", editor.uri}}}, {"position", position(0, 6)}, {"newName", "B"}};
  EXPECT_EQ(editor.ask("textDocument/rename", rename)["changes"][editor.uri].at(1)["range"], range(1, 0, 4));
  rename["newName"] = "S";
  EXPECT_EQ(editor.request("textDocument/rename", rename)["error"]["code"], -32803);

  const Json item = editor.ask("textDocument/prepareCallHierarchy", cursorAt(1, 0)).at(0);
  editor.edit(range(0, 0, 0), "\n\n");
  EXPECT_EQ(
      editor.request("callHierarchy/incomingCalls", {{"item", item}})["result"].at(0)["fromRanges"].at(0),
      range(2, 5, 9));

  editor.edit(range(2, 11, 11), " $");
  Json typed = cursorAt(2, 13);
  EXPECT_FALSE(editor.ask("textDocument/completion", typed).empty());
  typed["context"] = {{"triggerKind", 2}, {"triggerCharacter", "$"}};
  EXPECT_TRUE(editor.ask("textDocument/completion", typed).empty());
}

TEST(Settings, TakeEffectAtOnce) {
  Editor editor;
  editor.initialize({{"workspace", {{"inlayHint", {{"refreshSupport", true}}}}}});
  editor.open("E → E+E | aE | a\n");
  const auto set = [&](const char* settings) {
    editor.notify("workspace/didChangeConfiguration",
                  {{"settings", {{"grammar-ls", Json::parse(settings)}}}});
  };
  const auto conflictSeverity = [&] {
    for (const Json& each : editor.diagnostics()) {
      if (each["code"] == "shift-reduce") return each["severity"].get<int>();
    }
    return 0;
  };
  set(R"({"severity":{"shift-reduce":"hint"}})");
  EXPECT_EQ(conflictSeverity(), 4);
  set(R"({"severity":{"shift-reduce":"off"}})");
  EXPECT_EQ(conflictSeverity(), 0);
  set(R"({"severity":[]})");
  EXPECT_EQ(conflictSeverity(), 1);

  const Json line = {{"range", range(0, 0, 99)}};
  EXPECT_EQ(editor.ask("textDocument/inlayHint", line).size(), 1);
  set(R"({"inlayHints":false,"codeLens":{"class":false,"conflicts":false}})");
  EXPECT_FALSE(awaitRequest(editor, "workspace/inlayHint/refresh").contains("params"));
  EXPECT_TRUE(editor.ask("textDocument/inlayHint", line).empty());
  EXPECT_EQ(editor.ask("textDocument/codeLens").size(), 1);
  EXPECT_TRUE(editor.all("window/showMessage").empty());

  for (int twice = 0; twice < 2; ++twice) set(R"({"severity":{"cyclic":"loud"},"codeLens":{"uses":1}})");
  const std::vector<Json> warnings = editor.all("window/showMessage");
  ASSERT_EQ(warnings.size(), 2);
  EXPECT_THAT(warnings[0]["message"].get<std::string>(),
              testing::HasSubstr("grammar-ls.severity.cyclic is ignored"));
}

TEST(Settings, ArePulledFromAClientThatAnswers) {
  Editor editor;
  editor.initialize({{"workspace", {{"configuration", true}}}}, {{"status", true}});
  editor.notify("initialized", Json::object());
  editor.open("S -> a\n");
  const auto answer = [&](const Json& request, const char* algorithm) {
    const Json reply = {
        {"jsonrpc", "2.0"}, {"id", request["id"]}, {"result", Json::array({{{"algorithm", algorithm}}})}};
    editor.connection.receive(protocol::framed(reply.dump()));
  };
  const Json stale = awaitRequest(editor, "workspace/configuration");
  editor.notify("workspace/didChangeConfiguration", {{"settings", nullptr}});
  answer(awaitRequest(editor, "workspace/configuration"), "slr");
  answer(stale, "lr0");
  EXPECT_EQ(editor.all("grammar/status").back()["algorithm"], "slr");
}

}  // namespace
}  // namespace gls::test
