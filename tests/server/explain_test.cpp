#include <gmock/gmock.h>

#include <sstream>
#include <string>

#include "server/commands/command_line.hpp"

namespace gls::server {
namespace {

TEST(ExplainCommand, PrintsWhatScriptsAndReadersNeed) {
  struct Case {
    std::vector<std::string> words;
    std::string grammar;
    ExitStatus status;
    /// Within standard output, or else standard error.
    std::string expected;
  };
  const std::string sum = "E -> E + E | E * E | n";
  const std::string assignment = "S -> L = R | R\nL -> * R | id\nR -> L";
  const std::string optional = "S -> A a\nA -> a | ε";
  const Case cases[] = {
      {{"explain", "--format", "json"},
       "S -> A | x\nA -> x",
       ExitStatus::Faulty,
       R"("conflicts":[{"state":3,"token":"$","shift":false,"rules":[2,3],"kind":"ambiguous","examples":[)"
       R"({"symbol":"S'","rule":0,"children":[{"symbol":"S","rule":2,"children":[{"symbol":"x"},{"dot":true}]}]},)"},
      {{"explain", "--format", "json"},
       sum,
       ExitStatus::Faulty,
       R"({"tokens":["n","+","n","*","n"],"dot":3})"},
      {{"explain", "--format", "json"},
       "S -> A x y | a x z\nA -> a",
       ExitStatus::Faulty,
       R"("kind":"lookahead","k":2,)"},
      {{"explain", "--format", "json", "--algorithm", "slr"},
       assignment,
       ExitStatus::Faulty,
       R"("kind":"spurious","chains":[{"rule":5,"chain":[{"rule":1,"dot":0,"step":"precedes"},)"},
      {{"explain", "--format", "json", "--algorithm", "ll1"},
       optional,
       ExitStatus::Faulty,
       R"({"nonterminal":"A","token":"a","rules":[2,3],"kind":"first-follow","chains":[)"},
      {{"explain", "--format", "json"}, assignment, ExitStatus::Clean, R"("conflicts":[]})"},
      {{"explain", "--format", "json"}, "", ExitStatus::Clean, R"("conflicts":[]})"},
      {{"explain", "--algorithm", "ll1"},
       optional,
       ExitStatus::Faulty,
       "how 'a' reaches A → ε:\n    S → A a"},
      {{"explain"},
       sum,
       ExitStatus::Faulty,
       "  2 conflicts in state 5\n  ambiguous: this 'E' has two trees\n"},
      {{"explain", "--each"},
       sum,
       ExitStatus::Faulty,
       "sentence: n * n • * n\n\nby state and token: 4 ambiguous\n"},
      {{"explain", "--state", "5"}, sum, ExitStatus::Faulty, "by state and token: 2 ambiguous\n"},
      {{"explain", "--state", "99"}, sum, ExitStatus::CouldNotRun, "there is no state 99: the last is 6"},
      {{"explain"}, "%expect 1\n%%\ne: e '+' e | 'n';", ExitStatus::Clean, "sentence: 'n' '+' 'n' • '+' 'n'"},
      {{"check", "--examples"}, sum, ExitStatus::Faulty, "  ambiguous: E + E • * E\n  reduce E → E + E:\n"},
      {{"check", "--examples", "--format", "json"}, sum, ExitStatus::Faulty, "ambiguous: E + E • * E"},
  };
  for (Case each : cases) {
    std::istringstream in(each.grammar);
    std::ostringstream out;
    std::ostringstream err;
    each.words.emplace_back("-");
    EXPECT_EQ(runCommandLine(each.words, {in, out, err}), each.status) << each.expected;
    EXPECT_THAT(each.status == ExitStatus::CouldNotRun ? err.str() : out.str(),
                testing::HasSubstr(each.expected));
  }
}

}  // namespace
}  // namespace gls::server
