#include <gmock/gmock.h>

#include "analysis/ide/document.hpp"

namespace gls::ide {
namespace {

/// Each as `the text it is on: its message`.
std::vector<std::string> messagesOf(const Document& document, std::string_view wanted) {
  std::vector<std::string> found;
  for (const Diagnostic& each : document.diagnostics()) {
    if (each.code == wanted)
      found.push_back(std::string(each.span.in(document.text().view())) + ": " + each.message);
  }
  return found;
}

TEST(CourseDiagnostics, StandAtTheCause) {
  const std::string ll1 = "%algorithm ll1\n";
  const std::string nested = "S -> a S b | ε\n";
  const std::vector<std::tuple<std::string, std::string_view, std::vector<std::string>>> cases = {
      {ll1 + "S -> a b | a c", code::kLl1Conflict, {"a c: FIRST/FIRST conflict in 'S' on 'a'"}},
      {ll1 + "S -> A a\nA -> ε | a", code::kLl1Conflict, {"ε: FIRST/FOLLOW conflict in 'A' on 'a'"}},
      {ll1 + "S -> 'a' { ',' 'a' }", code::kLl1Conflict, {}},
      {ll1 + "S -> 'a' [ 'b' ] 'c'", code::kLl1Conflict, {}},
      {ll1 + "S -> S a | b", code::kLeftRecursion, {"S a: 'S' is left-recursive: S ⇒ S a"}},
      {ll1 + "S -> A a | b\nA -> N S d\nN -> ε",
       code::kLeftRecursion,
       {"A a: 'S' is indirectly left-recursive: S ⇒ A a ⇒ N S d a ⇒* S d a"}},
      {"S -> S a | b", code::kLeftRecursion, {}},
      {nested + "%accept aabb\n%accept\n%reject a\n%reject x", code::kSentenceTest, {}},
      {nested + "%accept a b b",
       code::kSentenceTest,
       {"b: %accept fails: rejected at 'b' (token 3): expected the end"}},
      {ll1 + nested + "%accept a",
       code::kSentenceTest,
       {"a: %accept fails: rejected at the end: expected 'a' or 'b'"}},
      {"%algorithm lr1\n" + nested + "%reject ab",
       code::kSentenceTest,
       {"ab: %reject fails: the sentence is accepted"}},
  };
  for (const auto& [text, wanted, expected] : cases) {
    Document document("a", text);
    document.complete();
    EXPECT_EQ(messagesOf(document, wanted), expected) << text;
  }
}

TEST(CourseDiagnostics, SentenceTestsRunOnEveryEdit) {
  Document document("a", "S -> a\n%accept a");
  document.analyse();
  for (const auto& [span, text, failures] :
       {std::tuple(Span{16, 16}, " a", 1U), std::tuple(Span{6, 6}, " a", 0U)}) {
    document.edit(span, text);
    document.analyse();
    EXPECT_EQ(messagesOf(document, code::kSentenceTest).size(), failures);
  }
}

TEST(CourseDiagnostics, Ll1ConflictsPastTheLimitAreCounted) {
  Document document("a", "%algorithm ll1\nS -> a | a b | c | c d", {.conflictLimit = 1});
  document.analyse();
  EXPECT_THAT(messagesOf(document, code::kLl1Conflict), testing::SizeIs(1));
  EXPECT_THAT(messagesOf(document, code::kMoreConflicts),
              testing::ElementsAre(testing::HasSubstr("2 LL(1) conflicts in all")));
}

}  // namespace
}  // namespace gls::ide
