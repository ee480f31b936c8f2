#include <gmock/gmock.h>

#include <array>
#include <string>

#include "analysis/ide/document.hpp"

namespace gls::ide {
namespace {

using testing::ElementsAre;

/// `severity code: text at the span`, for each diagnostic about conflicts.
std::string verdictsOn(const std::string& text, Options options = {}) {
  constexpr auto kSeverities = std::to_array<std::string_view>({"error", "warning", "information", "hint"});
  constexpr std::array kCodes{code::kShiftReduce, code::kReduceReduce, code::kMoreConflicts,
                              code::kExpectMismatch, code::kNeverReduced};
  Document document("", text, std::move(options));
  document.complete();
  std::string result;
  for (const Diagnostic& each : document.diagnostics()) {
    if (std::ranges::find(kCodes, each.code) == kCodes.end()) continue;
    result.append(result.empty() ? "" : "; ")
        .append(kSeverities[static_cast<std::size_t>(each.severity) - 1]);
    result.append(" ").append(each.code).append(": ").append(text, each.span.begin, each.span.size());
  }
  return result;
}

Diagnostic firstWithCode(std::string text, std::string_view wanted) {
  Document document("", std::move(text));
  document.complete();
  const auto found = std::ranges::find(document.diagnostics(), wanted, &Diagnostic::code);
  return found == document.diagnostics().end() ? Diagnostic{} : *found;
}

TEST(ConflictDiagnostics, SitOnTheRuleThatEndsAndPointToTheOtherSide) {
  const std::string text = "S -> if S | if S else S | x";
  const Diagnostic conflict = firstWithCode(text, code::kShiftReduce);
  EXPECT_EQ(text.substr(conflict.span.begin, conflict.span.size()), "if S");
  EXPECT_EQ(conflict.message, "shift/reduce conflict on 'else'");
  EXPECT_EQ(conflict.label, "this can end here");
  ASSERT_EQ(conflict.related.size(), 1U);
  EXPECT_EQ(conflict.related[0].span.begin, text.find("else"));
  EXPECT_THAT(conflict.notes, ElementsAre("reduce: S → if S •", "shift:  S → if S • else S", "in state 4"));
}

TEST(ConflictDiagnostics, SpeakOfWhatWasTyped) {
  EXPECT_EQ(firstWithCode("%%\ns: {} 'a' 'b' | 'a' 'c';", code::kShiftReduce).label,
            "this action can run here");
  EXPECT_EQ(firstWithCode("S -> A a\nA -> a | ε", code::kShiftReduce).label, "this can be empty here");
  EXPECT_EQ(firstWithCode("S -> S | a", code::kShiftReduce).related.at(0).message,
            "or the input can be accepted");
  const Diagnostic twoTokens =
      firstWithCode("S -> A x | B x | A y | B y\nA -> a\nB -> a", code::kReduceReduce);
  EXPECT_EQ(twoTokens.message, "reduce/reduce conflict on 'x' and 'y'");
  EXPECT_EQ(twoTokens.notes.back(), "2 conflicts in state 4");
}

TEST(ConflictDiagnostics, HaveTheSeverityThatTheDialectAndExpectGive) {
  const std::string sum = "%%\ne: e '+' e | 'n';";
  const std::string twice = "%%\ns: a | b | b 'y'; a: 'x'; b:  'x';";
  const std::pair<std::string, std::string> cases[] = {
      {"E -> E + E | n", "error shift-reduce: E + E"},
      {sum, "warning shift-reduce: e '+' e"},
      {"%left '+'\n" + sum, ""},
      {"%expect 1\n" + sum, "hint shift-reduce: e '+' e"},
      {"%expect 0\n" + sum, "error expect-mismatch: %expect 0; error shift-reduce: e '+' e"},
      {"%expect 2\n" + sum, "error expect-mismatch: %expect 2; hint shift-reduce: e '+' e"},
      {"%expect 1\n%%\ne: 'n';", "error expect-mismatch: %expect 1"},
      {twice, "warning reduce-reduce: 'x'"},
      {"%expect 0\n" + twice, "error reduce-reduce: 'x'"},
      {"%expect-rr 1\n" + twice, "warning reduce-reduce: 'x'"},
      {"%glr-parser %expect-rr 1\n" + twice, "hint reduce-reduce: 'x'"},
      {"%glr-parser %expect-rr 0\n" + sum, "error shift-reduce: e '+' e"},
      {"%%\ne: 'n' | %expect 2 e '+' e;",
       "hint shift-reduce: %expect 2 e '+' e; error expect-mismatch: %expect 2"},
      {"%%\ns: a | b; a: 'x'; b: 'x';", "warning reduce-reduce: 'x'; warning never-reduced: 'x'"},
  };
  for (const auto& [text, expected] : cases) EXPECT_EQ(verdictsOn(text), expected) << text;
}

TEST(ConflictDiagnostics, SayWhatExpectShouldBe) {
  EXPECT_EQ(firstWithCode("%expect 3\n%%\ne: e '+' e | 'n';", code::kExpectMismatch).message,
            "the grammar has 1 shift/reduce conflict, but %expect says 3");
}

TEST(ConflictDiagnostics, AreCutAtTheLimitWithTheUnexpectedKindFirst) {
  const std::string text = "%expect 4\n%%\ne: e '+' e | e '*' e | a | b | b 'y'; a: 'x'; b: 'x';";
  EXPECT_EQ(verdictsOn(text, {.conflictLimit = 1}), "error more-conflicts: e; error reduce-reduce: 'x'");
}

}  // namespace
}  // namespace gls::ide
