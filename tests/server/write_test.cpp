#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "analysis/ide/document.hpp"
#include "analysis/rewrite/edits.hpp"
#include "server/commands/command_line.hpp"
#include "server/render/diff.hpp"
#include "tests/support/process.hpp"

namespace gls::server {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

test::Outcome runRewriting(const std::vector<std::string>& words, const std::string& input = "") {
  std::istringstream in(input);
  std::ostringstream out;
  std::ostringstream err;
  const ExitStatus status = runCommandLine(words, {in, out, err});
  return {static_cast<int>(status), out.str(), err.str()};
}

std::string patched(const fs::path& file, const std::string& diff) {
  if (!diff.empty()) {
    EXPECT_EQ(test::runProgram({"patch", "--binary", "--fuzz=0", file.string()}, diff).status, 0) << diff;
  }
  return test::readFile(file);
}

TEST(Diff, IsWhatPatchTakes) {
  const test::ScratchFolder folder;
  for (unsigned seed = 0; seed < 60; ++seed) {
    std::mt19937 random(seed);
    const auto anyText = [&](std::size_t size) {
      std::string text;
      while (text.size() < size) text += "abc\n\n"[random() % 5];
      return text;
    };
    const std::string text = anyText(random() % 80);
    std::vector<TextEdit> edits;
    for (Offset at = random() % 9; at <= text.size(); at = edits.back().span.end + 1 + random() % 30)
      edits.push_back({{at, std::min<Offset>(at + random() % 5, text.size())}, anyText(random() % 5)});
    EXPECT_EQ(patched(folder.write("a", text), unifiedDiff("a", text, edits)), rewrite::applied(text, edits));
  }
}

TEST(Write, KeepsTheEncodingAndLineEnds) {
  using namespace std::string_literals;
  const test::ScratchFolder folder;
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"\xEF\xBB\xBFS->a\r\n", "\xEF\xBB\xBFS -> a\r\n"},
      {"S->\xE9|b\n", "S -> \xE9 | b\n"},
      {"\xFF\xFES\0=\0a\0\n\0"s, "\xFF\xFES\0 \0=\0 \0a\0\n\0"s},
  };
  for (const auto& [before, after] : cases) {
    const fs::path file = folder.write("a b.grammar", before);
    if (!before.starts_with('\xFF')) {
      EXPECT_EQ(patched(file, runRewriting({"format", file.string()}).out), after);
    }
    folder.write("a b.grammar", before);
    EXPECT_EQ(runRewriting({"format", "--write", file.string()}).status, 0);
    EXPECT_EQ(test::readFile(file), after);
    EXPECT_EQ(runRewriting({"format", "--write", "-"}, before).out, after);
  }
}

TEST(Write, FollowsALinkAndKeepsPermissions) {
  const test::ScratchFolder folder;
  const fs::path file = folder.write("a.grammar", "S->a\n");
  const fs::path link = folder.path() / "link.grammar";
  fs::create_symlink("a.grammar", link);
  fs::permissions(file, fs::perms(0440));
  EXPECT_THAT(runRewriting({"format", "--write", link.string()}).err, HasSubstr("read-only"));
  fs::permissions(file, fs::perms(0750));
  EXPECT_EQ(runRewriting({"format", "--write", link.string()}).status, 0);
  EXPECT_EQ(test::readFile(file), "S -> a\n");
  EXPECT_TRUE(fs::is_symlink(link));
  EXPECT_EQ(fs::status(file).permissions(), fs::perms(0750));
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 2);
}

TEST(Write, SpellsTheEmptyWordInACodePage) {
  EXPECT_EQ(runRewriting({"transform", "--remove-left-recursion", "--write", "-"}, "S -> S \xE9 | b\n").out,
            "S -> b S'\nS' -> \xE9 S' | %empty\n");
}

TEST(FormatCommand, CheckIgnoresConflicts) {
  EXPECT_EQ(runRewriting({"format", "--check", "-"}, "E -> E E | a\n").status, 0);
  EXPECT_EQ(runRewriting({"format", "--check", "-"}, "E->a\n").status, 1);
  EXPECT_THAT(runRewriting({"format", "--format", "json", "-"}, "E->a\n").out,
              HasSubstr(R"("text":"E -> a\n")"));
}

TEST(TransformCommand, MakesTheExpressionGrammarLl1) {
  const std::string text = test::readFile(GLS_SOURCE_DIR "/tests/data/textbook/expr.grammar");
  const auto conflictsOf = [](const std::string& grammar) {
    ide::Document document("", grammar, {.reading = {.forcedAlgorithm = Algorithm::Ll1}});
    document.analyse();
    return document.summary().ll1Conflicts;
  };
  EXPECT_EQ(conflictsOf(text), 4U);
  EXPECT_EQ(conflictsOf(runRewriting({"transform", "--remove-left-recursion", "--write", "-"}, text).out),
            0U);
}

TEST(TransformCommand, SaysWhyItDoesNothing) {
  EXPECT_THAT(runRewriting({"transform", "-"}, "S -> a").err, HasSubstr("exactly one of"));
  EXPECT_THAT(runRewriting({"transform", "--inline", "X", "-"}, "S -> a").err, HasSubstr("no rule for 'X'"));
  EXPECT_THAT(runRewriting({"transform", "--left-factor", "-"}, "S -> a").err, HasSubstr("nothing to do"));
}

}  // namespace
}  // namespace gls::server
