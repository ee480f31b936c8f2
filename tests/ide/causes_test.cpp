#include <gmock/gmock.h>

#include <string>

#include "analysis/ide/diagnostics/novelty.hpp"
#include "analysis/ide/diagnostics/precedence.hpp"
#include "analysis/ide/document.hpp"

namespace gls::ide {
namespace {

/// `text at the span: message`, a line for each diagnostic that `wanted` picks.
template <class Wanted>
std::string findingsOf(Document& document, Wanted wanted) {
  document.complete();
  std::string lines;
  for (const Diagnostic& each : document.diagnostics()) {
    if (wanted(each)) lines.append(each.span.in(document.text().view())).append(": " + each.message + "\n");
  }
  return lines;
}

std::string findingsWithCode(const std::string& text, std::string_view wanted) {
  Document document("", text);
  return findingsOf(document, [&](const Diagnostic& each) { return each.code == wanted; });
}

TEST(Roots, MakeOneFindingWhoseSquiggleCoversTheAlternatives) {
  EXPECT_EQ(findingsWithCode("E -> E + E | E * E | E / E | n", code::kShiftReduce),
            "E + E | E * E | E / E: 'E' has no precedence for 3 operators: 9 shift/reduce conflicts\n");
  EXPECT_EQ(findingsWithCode("%left + *\nE -> E + E | E * E | E @ E | n", code::kShiftReduce),
            "E @ E: 'E' has no precedence for '@': 5 shift/reduce conflicts\n");
  EXPECT_EQ(findingsWithCode("S -> O T | T x\nO -> ε\nT -> a | b | c | d | e", code::kShiftReduce),
            "ε: shift/reduce conflict on 'a', 'b', 'c', 'd' and 'e'\n");
  EXPECT_EQ(
      findingsWithCode("S -> A | B\nA -> a | b | c | d | e\nB -> a | b | c | d | e", code::kReduceReduce),
      "a | b | c | d | e: 'A' and 'B' can end alike in many ways: 5 reduce/reduce conflicts\n");
}

TEST(Roots, ShowAnOperatorAgainstItself) {
  Document document("", "%left * /\nE -> E * E | E / E | E + E | n");
  document.complete();
  EXPECT_THAT(document.diagnostics().at(0).notes, testing::Contains("shift:  E → E • + E"));
}

class NewConflicts : public testing::Test {
 protected:
  void SetUp() override { document_.analyse(); }

  /// What is marked after all of `old` became `now`.
  std::string replace(const std::string& old, const std::string& now) {
    for (std::size_t at = 0; (at = document_.text().view().find(old, at)) != std::string::npos;
         at += now.size()) {
      document_.edit({static_cast<Offset>(at), static_cast<Offset>(at + old.size())}, now);
      document_.analyse();
    }
    return findingsOf(document_, [](const Diagnostic& each) {
      return isMarkedNew(each) || each.code == code::kNewConflict;
    });
  }

  Document document_{
      "",
      "%expect 1\n%%\ns: expr | list tail;\nexpr: expr '+' expr | 'n';\nlist: 'a' | 'a' 'b';\ntail: 'c';\n"};
};

TEST_F(NewConflicts, AreMarkedAndShownAtTheEditedRuleUntilExpectIsMet) {
  EXPECT_EQ(replace("'c';", "'c' | 'b';"),
            "'a': shift/reduce conflict on 'b' (new)\n'b': 1 new conflict came with the edit of this rule\n");
  EXPECT_EQ(replace("%expect 1", "%expect 2"), "");
  EXPECT_EQ(replace("%expect 2", ""), "");
}

TEST_F(NewConflicts, AreNotOldOnesThatWereRenamedOrMoved) {
  EXPECT_EQ(replace("%expect 1", ""), "");
  EXPECT_EQ(replace("expr", "term"), "");
  EXPECT_EQ(replace("'+'", "'-'"), "");
  EXPECT_EQ(replace("term: term '-' term | 'n';\n", ""), "");
  EXPECT_EQ(replace("'c';", "'c';\nterm: 'n' | term '-' term;"), "");
  EXPECT_EQ(replace("'n'", "'n' | '!' term"), "'!' term: shift/reduce conflict on '-' (new)\n");
}

TEST(UselessPrecedence, SaysWhy) {
  const std::pair<std::string, std::string> cases[] = {
      {"%left '+'\n%%\ne: e '+' e | 'n';", ""},
      {"%left '+'\n%%\ne: e '+' 'n' | 'n';", "'+': the precedence of '+' settles no conflict\n"},
      {"%left '+'\n%%\ne: e '+' e | '(' e ')' %prec '+' | 'n';",
       "'+': %prec has no effect: this alternative is in no conflict\n"},
      {"%token U\n%left '+'\n%%\ne: e '+' e | '-' e %prec U | 'n';",
       "U: %prec has no effect: 'U' has no precedence\n"},
      {"%left '+'\n%%\ns: e | a 'x'; e: e '+' e | 'n'; a: 'i' %prec '+' | 'i' 'x';",
       "'+': %prec has no effect: 'x' has no precedence\n"},
      {"%left '+'\n%%\ne: e '+' e | a | b; a: 'x' %prec '+'; b: 'x';",
       "'+': %prec has no effect: the conflict is reduce/reduce, and precedence chooses only between a shift "
       "and a "
       "reduction\n"},
  };
  for (const auto& [text, expected] : cases)
    EXPECT_EQ(findingsWithCode(text, code::kUselessPrecedence), expected) << text;
}

TEST(Hover, OnAnOperatorShowsWhatItsPrecedenceSettled) {
  const std::string text = "%left +\n%left *\nE -> E + E | E * E | n";
  Document document("", text);
  document.analyse();
  EXPECT_THAT(document.hover(text.rfind('+'))->blocks.at(0).text,
              testing::HasSubstr("Its precedence settles 3 conflicts:\n"
                                 "  it waits for the end of   E + E,  E * E\n"
                                 "  its rule goes on with     *\n"
                                 "  its rule ends before      +\n"));
}

}  // namespace
}  // namespace gls::ide
