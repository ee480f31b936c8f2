#include <gmock/gmock.h>

#include "analysis/ide/document.hpp"

namespace gls::ide {
namespace {

/// Each diagnostic with this code, as `the text it is on: its message`.
std::vector<std::string> findings(const std::string& text, std::string_view wanted) {
  Document document("a", text);
  document.analyse();
  std::vector<std::string> found;
  for (const Diagnostic& each : document.diagnostics()) {
    if (each.code == wanted) found.push_back(std::string(each.span.in(text)) + ": " + each.message);
  }
  return found;
}

TEST(SymbolDiagnostics, StandAtTheCause) {
  const std::vector<std::tuple<std::string, std::string_view, std::string>> cases = {
      {"%%\nstmt: 'a' exrp | expr;\nexpr: 'b';", code::kUndefinedSymbol,
       "exrp: undefined symbol 'exrp'; did you mean 'expr'?"},
      {"S -> a | B\nB -> b C\nC -> c C\n", code::kUnproductive, "C: 'C' derives no sentence"},
      {"S -> a\nB -> b C\nC -> c\n", code::kUnreachable, "B: 'B'"},
      {"S -> a | b C\nC -> c C\n", code::kUselessRule, "b C: S → b C is useless: 'C' derives no sentence"},
      {"S -> a b | c | a  b\n", code::kDuplicateRule, "a  b: duplicate rule: S → a b"},
      {"S -> A | a\nA -> S\n", code::kCyclic, "A: 'S' derives itself: S ⇒ A ⇒ S"},
      {"%token A B\n%%\ns: A;", code::kUnusedToken, "B: token 'B' is never used"},
  };
  for (const auto& [text, wanted, expected] : cases) {
    EXPECT_THAT(findings(text, wanted), testing::ElementsAre(testing::StartsWith(expected))) << text;
  }
}

TEST(SymbolDiagnostics, ACapitalIsNoSlipForItsSmallLetter) {
  EXPECT_THAT(findings("S -> a B | b", code::kUndefinedSymbol),
              testing::ElementsAre("B: undefined symbol 'B'"));
}

TEST(SymbolDiagnostics, AnUndefinedSymbolDoesNotHideConflicts) {
  EXPECT_THAT(findings("%%\ne: e '+' e | missing;", code::kShiftReduce), testing::SizeIs(1));
}

TEST(SymbolDiagnostics, AMisspeltUseDoesNotMakeItsRuleUnreachable) {
  EXPECT_THAT(findings("%%\nstmt: 'a' exrp;\nexpr: 'b';", code::kUnreachable), testing::IsEmpty());
}

TEST(SymbolDiagnostics, ATokenThatOnlyGivesPrecedenceIsUsed) {
  EXPECT_THAT(findings("%left '-'\n%left NEG\n%%\ne: e '-' e | '-' e %prec NEG | '1';", code::kUnusedToken),
              testing::IsEmpty());
}

}  // namespace
}  // namespace gls::ide
