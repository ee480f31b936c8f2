#include <gmock/gmock.h>

#include "tests/server/editor.hpp"

namespace gls::test {
namespace {

Json actionsAtStartOf(const std::string& text, int line, const char* only, bool disabledSupport) {
  Editor editor;
  const Json support = {{"codeActionLiteralSupport", Json::object()}, {"disabledSupport", disabledSupport}};
  editor.initialize({{"textDocument", {{"codeAction", support}}}});
  editor.open(text);
  return editor.ask("textDocument/codeAction",
                    {{"range", range(line, 1, 1)}, {"context", {{"only", Json::array({only})}}}});
}

TEST(Refactorings, ComeWithTheirEditsWhenAskedFor) {
  const Json actions = actionsAtStartOf("S -> S a | b", 0, "refactor", false);
  ASSERT_EQ(actions.size(), 1U);
  EXPECT_EQ(actions[0]["kind"], "refactor.rewrite");
  EXPECT_THAT(actions[0]["edit"].dump(), testing::HasSubstr("S' -> a S' | ε"));
  for (const char* only : {"quickfix", "refactor.extract", "ref"})
    EXPECT_TRUE(actionsAtStartOf("S -> S a | b", 0, only, false).empty());
}

TEST(Refactorings, AreDisabledByActions) {
  const std::string text = "%%\ns: s 'a' { f(); } | 'b';";
  EXPECT_TRUE(actionsAtStartOf(text, 1, "refactor", false).empty());
  EXPECT_THAT(actionsAtStartOf(text, 1, "refactor", true)[0]["disabled"].dump(),
              testing::HasSubstr("has an action"));
}

TEST(Formatting, GivesMinimalEditsForAFileOrARange) {
  Editor editor;
  editor.initialize();
  editor.open("S→ A\nA →  a\n");
  const Json second = {{"range", range(1, 4, 5)}, {"newText", ""}};
  EXPECT_EQ(editor.ask("textDocument/formatting"),
            Json::array({{{"range", range(0, 1, 1)}, {"newText", " "}}, second}));
  EXPECT_EQ(editor.ask("textDocument/rangeFormatting", {{"range", range(1, 0, 2)}}), Json::array({second}));
}

}  // namespace
}  // namespace gls::test
