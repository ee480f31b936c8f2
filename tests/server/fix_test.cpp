#include <gmock/gmock.h>

#include <string>

#include "tests/server/editor.hpp"
#include "tests/support/process.hpp"

namespace gls::test {
namespace {

TEST(QuickFixes, ComeWithTheirEditsOncePerPlace) {
  Editor editor;
  editor.initialize({{"textDocument", {{"codeAction", {{"codeActionLiteralSupport", Json::object()}}}}}});
  editor.open("E -> E + E | E * E | n");
  std::vector<std::string> titles;
  for (const Json& action :
       editor.ask("textDocument/codeAction",
                  {{"range", range(0, 6, 6)}, {"context", {{"only", Json::array({"quickfix"})}}}})) {
    titles.push_back(action["title"]);
    EXPECT_FALSE(action["edit"]["changes"][editor.uri].empty());
  }
  EXPECT_THAT(titles,
              testing::ElementsAre("Give the operators of 'E' the usual precedence (removes 4 conflicts)",
                                   "Make '+' left-associative (removes 1 conflict)",
                                   "Make '+' right-associative (removes 1 conflict)",
                                   "Declare %expect 4 (keeps 4 conflicts)"));
}

TEST(FixCommand, WritesWhatIsSafeAndSaysWhatIsLeft) {
  const ScratchFolder folder;
  const std::string rules = "%%\ne: e '+' e | e '@' e | 'n';\n";
  const std::string file = folder.write("a.y", rules);
  EXPECT_THAT(runProgram({GLS_PROGRAM, "fix", file}).out, testing::HasSubstr("+%left '+'\n"));
  EXPECT_EQ(readFile(file), rules);
  const Outcome written = runProgram({GLS_PROGRAM, "fix", "--write", file});
  EXPECT_EQ(written.status, 1);
  EXPECT_THAT(written.err,
              testing::HasSubstr("a.y:3:14: note: not mended: shift/reduce conflict on '+' and '@'"));
  EXPECT_EQ(runProgram({GLS_PROGRAM, "fix", "--write", "--expect", file}).status, 0);
  EXPECT_EQ(readFile(file), "%left '+'\n%expect 3\n" + rules);
}

TEST(CheckSince, ReportsOnlyWhatARevisionLacks) {
  const ScratchFolder folder;
  const std::string file = folder.write("a b.y", "%%\ne: e '+' e | 'n';\nunused: 'u';\n");
  const auto since = [&](const std::string& revision, const std::string& path) {
    return runProgram({GLS_PROGRAM, "check", "--since=" + revision, path});
  };
  for (std::vector<std::string> words :
       std::vector<std::vector<std::string>>{{"init"}, {"add", "."}, {"commit", "-m."}}) {
    words.insert(words.begin(), {"git", "-C", folder.path(), "-c", "user.name=a", "-c",
                                 "user.email=a@example.com", "-c", "commit.gpgsign=false"});
    ASSERT_EQ(runProgram(words).status, 0);
  }
  folder.write("a b.y", "%%\nsum: 'n' | sum '+' sum;\nunused: 'u';\n");
  EXPECT_EQ(since("HEAD", file).status, 0);
  EXPECT_THAT(since("HEAD", file).out, testing::Not(testing::HasSubstr("warning")));

  folder.write("a b.y", "%%\nsum: 'n' | sum '+' sum | '-' sum;\n");
  const Outcome outcome = since("HEAD", file);
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out, testing::StartsWith(file + ":2:26: warning: shift/reduce conflict on '+' (new)"));
  EXPECT_EQ(since("HEAD", folder.write("untracked.y", "%%\ne: e e | 'n';")).status, 1);
  for (const std::string revision : {"nowhere", "--all"}) {
    EXPECT_EQ(since(revision, file).status, 2);
    EXPECT_THAT(since(revision, file).err, testing::HasSubstr("git knows no revision '" + revision + "'"));
  }
}

TEST(CheckAsSarif, GivesOneLogForAllFiles) {
  const ScratchFolder folder;
  const Outcome outcome =
      runProgram({GLS_PROGRAM, "check", "--format", "sarif", folder.write("a b.y", "%%\ne: e '{' e | 'n';"),
                  folder.write("b.grammar", "S -> a | a"), folder.path() / "missing.y"});
  EXPECT_EQ(outcome.status, 2);
  const Json log = Json::parse(outcome.out);
  EXPECT_EQ(log["version"], "2.1.0");
  const Json& run = log["runs"][0];
  EXPECT_EQ(run["invocations"][0]["executionSuccessful"], false);
  ASSERT_EQ(run["results"].size(), 3U);
  for (const Json& result : run["results"])
    EXPECT_EQ(run["tool"]["driver"]["rules"][result["ruleIndex"].get<int>()]["id"], result["ruleId"]);
  const Json& first = run["results"][0];
  EXPECT_EQ(first["level"], "warning");
  EXPECT_THAT(first["message"]["text"].get<std::string>(),
              testing::StartsWith("shift/reduce conflict on '{{'"));
  EXPECT_THAT(first["locations"][0]["physicalLocation"]["artifactLocation"]["uri"].get<std::string>(),
              testing::EndsWith("/a%20b.y"));
  EXPECT_EQ(first["relatedLocations"][0]["physicalLocation"]["region"],
            Json({{"startLine", 2}, {"startColumn", 6}, {"endLine", 2}, {"endColumn", 9}}));
}

}  // namespace
}  // namespace gls::test
