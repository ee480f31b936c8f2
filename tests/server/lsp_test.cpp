#include <gmock/gmock.h>

#include "tests/server/editor.hpp"

namespace gls::test {
namespace {

using testing::HasSubstr;

constexpr const char* kPublish = "textDocument/publishDiagnostics";
constexpr const char* kLr1ButNotLalr = "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c\n";

Json hoverParams(const std::string& uri) {
  return {{"textDocument", {{"uri", uri}}}, {"position", position(0, 0)}};
}

TEST(Lifecycle, FollowsTheSpecification) {
  Editor editor;
  EXPECT_EQ(editor.request("textDocument/hover", Json::object())["error"]["code"], -32002);
  EXPECT_EQ(editor.initialize()["capabilities"]["textDocumentSync"]["change"], 2);
  EXPECT_EQ(editor.request("initialize", Json::object())["error"]["code"], -32600);
  EXPECT_EQ(editor.request("no/such", Json::object())["error"]["code"], -32601);
  EXPECT_EQ(editor.request("textDocument/hover", Json::object())["error"]["code"], -32602);
  EXPECT_TRUE(editor.request("shutdown", nullptr).at("result").is_null());
  EXPECT_EQ(editor.request("textDocument/hover", Json::object())["error"]["code"], -32600);
  EXPECT_FALSE(editor.connection.receive(Editor::message("exit", nullptr)));
  EXPECT_EQ(editor.connection.finish(), 0);
}

TEST(Lifecycle, ExitWithoutShutdownFails) {
  Editor editor;
  editor.initialize();
  EXPECT_EQ(editor.connection.finish(), 1);
}

TEST(Faults, MalformedMessagesGetAnErrorAndTheServerGoesOn) {
  const std::vector<std::pair<std::string, int>> cases = {
      {protocol::framed("{not json"), -32700},
      {protocol::framed("[1]"), -32600},
      {protocol::framed(R"({"jsonrpc":"2.0","id":9,"method":7})"), -32600},
      {protocol::framed(std::string(100'000, '[')), -32700},
      {"Content-Length: many\r\n\r\n", -32700},
      {"Content-Length: 99999999999\r\n\r\n", -32700},
      {"what is this\r\n\r\n", -32700},
  };
  Editor editor;
  editor.initialize();
  editor.open("S -> a\n");
  for (const auto& [bytes, code] : cases) {
    editor.connection.receive(bytes);
    EXPECT_EQ(editor.await([](const Json& each) { return each.contains("error"); })["error"]["code"], code);
    EXPECT_TRUE(editor.request("textDocument/hover", hoverParams(editor.uri))["result"].is_object())
        << bytes.substr(0, 40);
  }
}

TEST(Faults, EditsOutsideTheTextAndUnknownDocumentsDoNoHarm) {
  Editor editor;
  editor.initialize();
  editor.open("E -> id");
  editor.edit(range(40, 7, 9), " | E + E");
  EXPECT_EQ(editor.diagnostics().at(0)["code"], "shift-reduce");
  const std::string known = std::exchange(editor.uri, "file:///unknown.y");
  editor.edit(range(0, 0, 0), "x");
  EXPECT_THAT(editor.request("textDocument/hover", hoverParams(editor.uri))["error"]["message"],
              HasSubstr("not open"));
  EXPECT_TRUE(editor.request("textDocument/hover", hoverParams(known))["result"].is_object());
}

TEST(Sync, AConflictComesAndGoes) {
  Editor editor;
  editor.initialize({{"textDocument", {{"publishDiagnostics", {{"relatedInformation", true}}}}}},
                    {{"status", true}});
  editor.open("E -> id\n", "untitled:Untitled-1");
  EXPECT_EQ(editor.diagnostics(), Json::array());
  editor.edit(range(0, 7, 7), " | E + E");
  const Json conflict = editor.diagnostics().at(0);
  EXPECT_EQ(conflict["range"], range(0, 10, 15));
  EXPECT_EQ(conflict["relatedInformation"][0]["location"]["range"], range(0, 12, 13));
  const Json status = editor.all("grammar/status").back();
  EXPECT_EQ(status["version"], 2);
  EXPECT_EQ(status["shiftReduce"], 1);
  editor.edit(range(0, 7, 15), "");
  EXPECT_EQ(editor.diagnostics(), Json::array());
}

TEST(Sync, CountsColumnsInTheAgreedEncoding) {
  for (const auto& [encoding, width] : {std::pair{"utf-8", 4}, {"utf-16", 2}, {"utf-32", 1}}) {
    Editor editor;
    EXPECT_EQ(editor.initialize(
                  {{"general", {{"positionEncodings", {encoding}}}}})["capabilities"]["positionEncoding"],
              encoding);
    editor.open("E -> '😀' | x\n");
    editor.edit(range(0, 10 + width, 11 + width), "E E E");
    EXPECT_EQ(editor.diagnostics().at(0)["range"], range(0, 10 + width, 15 + width)) << encoding;
  }
}

TEST(Sync, ABurstOfEditsIsAnalysedOnce) {
  Editor editor;
  editor.initialize();
  editor.open("S -> a\n");
  editor.all(kPublish);
  std::string burst;
  for (int edit = 0; edit < 10'000; ++edit)
    burst += editor.editMessage(range(0, 5, 6), edit % 2 == 0 ? "b" : "c");
  editor.connection.receive(burst);
  const std::vector<Json> publications = editor.all(kPublish);
  ASSERT_EQ(publications.size(), 1);
  EXPECT_EQ(publications[0]["version"], 10'001);
}

TEST(Sync, AHoverAnswersForTheEditJustBeforeIt) {
  Editor editor;
  editor.initialize();
  editor.open("S -> a\n");
  editor.connection.receive(editor.editMessage(range(0, 5, 6), "zebra | b c") +
                            Editor::message("textDocument/hover", hoverParams(editor.uri), 77));
  const Json reply = editor.await([](const Json& each) { return each.value("id", Json()) == 77; });
  EXPECT_THAT(reply["result"]["contents"]["value"], HasSubstr("zebra"));
}

TEST(Sync, DocumentsAreKeptApartAndClosingClears) {
  Editor editor;
  editor.initialize();
  editor.open("E -> E E | a\n", "file:///one.grammar");
  EXPECT_EQ(editor.diagnostics().size(), 1);
  editor.open("%%\ns: 'a';\n", "file:///two.y");
  EXPECT_EQ(editor.diagnostics().size(), 0);
  editor.notify("textDocument/didClose", {{"textDocument", {{"uri", "file:///one.grammar"}}}});
  EXPECT_EQ(editor.next(kPublish), (Json{{"uri", "file:///one.grammar"}, {"diagnostics", Json::array()}}));
}

TEST(Requests, OneThatIsCancelledSaysSo) {
  Editor editor;
  editor.initialize();
  editor.open("S -> a\n");
  editor.connection.receive(Editor::message("textDocument/hover", hoverParams(editor.uri), 50) +
                            Editor::message("$/cancelRequest", {{"id", 50}}));
  EXPECT_EQ(editor.await([](const Json& each) { return each.value("id", Json()) == 50; })["error"]["code"],
            -32800);
}

TEST(ExactStates, TheFirstPublicationHoldsOnlyWhatIsCertain) {
  Editor editor;
  editor.initialize(Json::object(), {{"status", true}, {"algorithm", "lr1"}});
  editor.open(kLr1ButNotLalr);
  for (const Json& publication : editor.all(kPublish)) EXPECT_EQ(publication["diagnostics"], Json::array());
  const std::vector<Json> statuses = editor.all("grammar/status");
  ASSERT_EQ(statuses.size(), 2);
  EXPECT_EQ(statuses[0]["complete"], false);
  EXPECT_EQ(statuses[1]["complete"], true);
  EXPECT_EQ(statuses[1]["stateCount"], 14);

  editor.edit(range(0, 1, 1), "  ");
  EXPECT_EQ(editor.all("grammar/status").at(0)["complete"], true) << "space must not undo the exact states";
  editor.notify("workspace/didChangeConfiguration", {{"settings", {{"algorithm", "lalr"}}}});
  EXPECT_EQ(editor.diagnostics().at(0)["code"], "reduce-reduce");
}

TEST(ExactStates, ComeForTheLastVersionWhileEditsAndHoversGoOn) {
  Editor editor(server::Scheduler::Mode::Threaded);
  editor.initialize(Json::object(), {{"status", true}, {"algorithm", "ielr"}});
  editor.open(kLr1ButNotLalr);
  for (int edit = 0; edit < 50; ++edit) {
    editor.edit(range(1, 6, 6), " c");
    editor.edit(range(2, 6, 6), " c");
    ASSERT_TRUE(editor.request("textDocument/hover", hoverParams(editor.uri))["result"].is_object());
  }
  const Json status = editor.await([&](const Json& each) {
    return each.value("method", "") == "grammar/status" && each["params"]["version"] == editor.version &&
           each["params"]["complete"];
  })["params"];
  EXPECT_EQ(status["stateCount"], 114);
  EXPECT_EQ(status["reduceReduce"], 0);
}

}  // namespace
}  // namespace gls::test
