#include <gmock/gmock.h>

#include <sstream>
#include <string>

#include "server/panel/html_report.hpp"
#include "tests/server/editor.hpp"

namespace gls::test {
namespace {

constexpr const char* kPanelSums = "E -> E + E\n   | id\n";

TEST(Panel, AnswersWhatItsViewsDraw) {
  struct Case {
    std::string method;
    std::string params;
    /// A JSON pointer into the reply.
    std::string part;
    std::string expected;
  };
  const Case cases[] = {
      {"overview", "{}", "/result/conflicts",
       R"([{"title":"shift/reduce conflict on '+'","rule":1,"other":[1,1],"state":4,"stateCount":1}])"},
      {"focus", R"({"position":{"line":0,"character":8}})", "/result",
       R"({"states":[3],"item":[1,2],"nonterminal":3,"conflict":0})"},
      {"focus", R"({"position":{"line":2,"character":0}})", "/result/item", "[2,1]"},
      {"states", R"({"ids":[4]})", "/result",
       R"([{"id":4,"kernel":[[1,1],[1,3]],"closure":[],"lookaheads":[[0,1],[0,1]],"transitions":[[1,3]],
            "reductions":[[1,[0,1]]],"errors":[],"accepts":false}])"},
      {"waysIn", R"({"state":3})", "/result", R"({"predecessors":[1,4],"path":[3,1]})"},
      {"sets", R"({"ids":[3]})", "/result/0/follow", "[0,1]"},
      {"conflict", R"({"index":0})", "/result/examples/1/action", R"("shift '+'")"},
      {"parse", R"({"input":"id+id"})", "/result/rules", "[2,2,1]"},
      {"source", R"({"rule":1,"dot":2})", "/result/range", range(0, 7, 8).dump()},
      {"source", R"({"symbol":0})", "/result", "{}"},
      {"text", R"({"view":"table","position":{"line":1,"character":7}})", "/result/3/range",
       range(1, 5, 7).dump()},
      {"states", R"({"ids":[4],"stamp":"of another version"})", "/result", "null"},
      {"states", R"({"ids":[5]})", "/error/message", R"("there is no state 5")"},
      {"sets", R"({"ids":[-1]})", "/error/message", R"("there is no symbol -1")"},
      {"source", R"({"rule":1,"dot":4})", "/error/message", R"("there is no dot 4")"},
      {"conflict", R"({"index":1})", "/error/message", R"("there is no conflict 1")"},
  };
  Editor editor;
  editor.initialize();
  editor.open(kPanelSums);
  for (const Case& each : cases) {
    Json params = Json::parse(each.params);
    params["textDocument"] = {{"uri", editor.uri}};
    const Json reply = editor.request("grammar/" + each.method, params);
    EXPECT_EQ(reply.value(Json::json_pointer(each.part), Json("missing")), Json::parse(each.expected))
        << each.method << each.params << reply;
  }
}

TEST(Panel, NeverFailsWithinForWantOfAParser) {
  const int internalError = -32603;
  for (const char* text : {"", "%algorithm ll1\nS -> a | a b", "%%\ns: s;"}) {
    Editor editor;
    editor.initialize();
    editor.open(text);
    Json params = {{"textDocument", {{"uri", editor.uri}}},
                   {"position", position(1, 5)},
                   {"ids", {0}},
                   {"state", 0},
                   {"index", 0},
                   {"rule", 0},
                   {"input", "a"}};
    for (const std::string name : {"overview", "focus", "states", "waysIn", "sets", "conflict", "parse",
                                   "source", "table", "explain"}) {
      params["view"] = name;
      for (const std::string& method : {"grammar/" + name, std::string("grammar/text")}) {
        const Json reply = editor.request(method, params);
        EXPECT_NE(reply.value(Json::json_pointer("/error/code"), 0), internalError) << text << reply;
      }
    }
  }
}

TEST(Panel, ChoosesTheAlgorithmOfOneDocument) {
  Editor editor;
  editor.initialize();
  editor.open(std::string("%algorithm slr\n") + kPanelSums);
  const Json stamp = editor.ask("grammar/overview")["stamp"];
  const auto choose = [&](const char* algorithm) {
    editor.notify("grammar/setAlgorithm",
                  {{"textDocument", {{"uri", editor.uri}}}, {"algorithm", algorithm}});
    return editor.ask("grammar/overview")["algorithm"];
  };
  EXPECT_EQ(choose("lr0"), "lr0");
  EXPECT_EQ(editor.ask("grammar/states", {{"ids", {0}}, {"stamp", stamp}}), nullptr);
  editor.notify("workspace/didChangeConfiguration", {{"settings", {{"algorithm", "ll1"}}}});
  EXPECT_EQ(choose("earley"), "lr0");
  EXPECT_EQ(choose("auto"), "slr");
}

TEST(Panel, IsAPageOrSaysWhyNot) {
  ide::Document document("a.grammar", "S -> '</script>' | '<!--'");
  document.analyse();
  std::ostringstream page;
  const auto print = [&] { server::printHtmlReport(page, "<b>", document, {}); };
  if (server::htmlTemplate().empty()) {
    EXPECT_THAT(print, testing::ThrowsMessage<std::runtime_error>(testing::HasSubstr("./dev build")));
    return;
  }
  print();
  EXPECT_THAT(page.str(), testing::AllOf(testing::HasSubstr(R"({"file":"\u003cb>")"),
                                         testing::HasSubstr(R"("\u003c/script>")")));
}

}  // namespace
}  // namespace gls::test
