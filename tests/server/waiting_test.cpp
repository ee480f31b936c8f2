#include <gmock/gmock.h>

#include "tests/server/editor.hpp"

namespace gls::test {
namespace {

/// Messages that arrive together are handled before any job starts, so each request here overtakes the jobs.
class Waiting : public testing::Test {
 protected:
  static constexpr int kId = 100;

  /// Opens the text, asks at a line, and sends `then`.
  Json replyTo(const std::string& text, int line, const std::string& method, Json params,
               const std::string& then = "") {
    editor_.initialize(Json::parse(R"({"textDocument":{"codeAction":{"codeActionLiteralSupport":{}}}})"));
    params.update(
        {{"textDocument", {{"uri", kUri}}}, {"position", position(line, 8)}, {"range", range(line, 8, 8)}});
    editor_.connection.receive(
        Editor::message("textDocument/didOpen",
                        {{"textDocument", {{"uri", kUri}, {"version", 1}, {"text", text}}}}) +
        Editor::message(method, params, kId) + then);
    return editor_.await([](const Json& each) { return each.contains("id"); });
  }
  Json explanation(const std::string& then = "") {
    return replyTo("E -> E + E | id", 0, "grammar/text", {{"view", "explain"}}, then);
  }

  static constexpr const char* kUri = "file:///a.grammar";
  Editor editor_;
};

/// Too many states for fixes to be tried at once, and more findings than are tried in advance.
std::string grammarOfManySums() {
  std::string text = "S -> w";
  for (int count = 0; count < 450; ++count) text += " | word" + std::to_string(count);
  for (int count = 10; count < 22; ++count) {
    for (const std::string number = std::to_string(count);
         const char letter : std::string("\nE# -> E# op# E# | id\nS -> is# E#"))
      text += letter == '#' ? number : std::string(1, letter);
  }
  return text;
}

TEST_F(Waiting, AnExplanationComesWithItsExample) {
  EXPECT_THAT(explanation().dump(), testing::HasSubstr("has two trees"));
}

TEST_F(Waiting, AParseComesOnceTheExactStatesAreBuilt) {
  const Json reply =
      replyTo("%algorithm lr1\nS -> a", 0, "grammar/text", {{"view", "parse"}, {"input", "a"}});
  EXPECT_THAT(reply.dump(), testing::HasSubstr("accepted"));
}

TEST_F(Waiting, AnyConflictOfALargeGrammarGetsItsFixes) {
  const Json reply =
      replyTo(grammarOfManySums(), 23, "textDocument/codeAction", {{"context", {{"triggerKind", 1}}}});
  EXPECT_THAT(reply.dump(), testing::HasSubstr("Make 'op21' left-associative (removes 1 conflict)"));
}

TEST_F(Waiting, ALightBulbDoesNotWait) {
  const Json context = {{"triggerKind", 2}, {"only", {"quickfix"}}};
  EXPECT_EQ(replyTo(grammarOfManySums(), 23, "textDocument/codeAction", {{"context", context}})["result"],
            Json::array());
}

TEST_F(Waiting, ALaterRequestIsAnsweredFirst) {
  const Json hover = {{"textDocument", {{"uri", kUri}}}, {"position", position(0, 0)}};
  EXPECT_EQ(explanation(Editor::message("textDocument/hover", hover, kId + 1))["id"], kId + 1);
}

TEST_F(Waiting, AnEditGetsItAnsweredForItsOwnVersion) {
  editor_.uri = kUri;
  EXPECT_THAT(explanation(editor_.editMessage(range(0, 7, 8), "*")).dump(),
              testing::ContainsRegex(R"(conflict on '\+'.*under way)"));
}

TEST_F(Waiting, ShutdownGetsItAnswered) {
  EXPECT_EQ(explanation(Editor::message("shutdown", nullptr, kId + 1))["id"], kId);
}

TEST_F(Waiting, ItCanBeCancelled) {
  const int requestCancelled = -32800;
  EXPECT_EQ(explanation(Editor::message("$/cancelRequest", {{"id", kId}}))["error"]["code"],
            requestCancelled);
}

}  // namespace
}  // namespace gls::test
