#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/server/editor.hpp"
#include "tests/support/process.hpp"

namespace gls::test {
namespace {

using testing::HasSubstr;

/// A run that passes 2 GiB of memory or 10 s of processor time is killed, and has no exit status.
Outcome runCapped(std::vector<std::string> words, const std::string& grammar) {
  words.insert(words.begin(),
               {"sh", "-c", R"(ulimit -t 10; ulimit -v 2097152; exec "$@")", "sh", GLS_PROGRAM});
  words.emplace_back("-");
  return runProgram(words, grammar);
}

template <class Line>
std::string linesFor(int count, Line line) {
  std::string text;
  for (int at = 0; at < count; ++at) text += line(at);
  return text;
}

/// Ukkonen's family: a state for each set of the letters that were seen.
std::string exponentialGrammar() {
  constexpr int kLetters = 24;
  return linesFor(kLetters, [](int i) { return fmt::format("S -> A{}\n", i); }) +
         linesFor(kLetters * kLetters, [](int at) {
           const int i = at / kLetters;
           const int j = at % kLetters;
           return i == j ? fmt::format("A{0} -> b{0}\n", i) : fmt::format("A{0} -> a{1} A{0}\n", i, j);
         });
}

TEST(Limits, AnExponentialAutomatonIsRefusedByName) {
  for (const char* algorithm : {"lalr", "lr1"}) {
    const Outcome outcome = runCapped({"check", "--algorithm", algorithm}, exponentialGrammar());
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr("which is the limit [limit]"));
  }
}

TEST(Limits, TheServerLivesOnPastOne) {
  Editor editor;
  editor.initialize();
  editor.open(exponentialGrammar());
  EXPECT_EQ(editor.diagnostics().at(0)["code"], "limit");
  editor.edit({{"start", position(0, 0)}, {"end", position(9999, 0)}}, "E -> E E | a");
  EXPECT_EQ(editor.diagnostics().at(0)["code"], "shift-reduce");
}

TEST(Limits, AFileOverTheLimitIsRefusedByName) {
  const Outcome outcome = runCapped({"check", "--format", "json"}, std::string((64 << 20) + 1, ' '));
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("limit of 64 MiB"));
}

struct Extreme {
  const char* name;
  std::string (*grammar)();
};

constexpr int kDepth = 100'000;

std::string nested(char open, std::string_view core, char close) {
  return std::string(kDepth, open) + std::string(core) + std::string(kDepth, close);
}

class Extremes : public testing::TestWithParam<Extreme> {};

TEST_P(Extremes, GetAnAnswerOrANamedLimit) {
  const std::string grammar = GetParam().grammar();
  const std::vector<std::vector<std::string>> commands = {{"check"},
                                                          {"explain"},
                                                          {"format", "--check"},
                                                          {"parse", "--input", "a"},
                                                          {"check", "--algorithm", "ielr"},
                                                          {"check", "--algorithm", "ll1"}};
  for (const std::vector<std::string>& words : commands) {
    const Outcome outcome = runCapped(words, grammar);
    EXPECT_NE(outcome.status, -1) << testing::PrintToString(words);
    EXPECT_THAT(outcome.err, testing::Not(HasSubstr("alloc"))) << testing::PrintToString(words);
  }
}

INSTANTIATE_TEST_SUITE_P(
    Limits, Extremes,
    testing::Values(
        Extreme{"UnitChain",
                [] {
                  return linesFor(kDepth, [](int i) { return fmt::format("N{} -> N{}\n", i, i + 1); }) +
                         "N100000 -> a\n";
                }},
        Extreme{"BisonChain",
                [] {
                  return "%%\n" +
                         linesFor(kDepth, [](int i) { return fmt::format("n{}: 'a' n{};\n", i, i + 1); }) +
                         "n100000: 'a';\n";
                }},
        Extreme{"LongRule", [] { return "S ->" + linesFor(kDepth, [](int) { return " a"; }); }},
        Extreme{"ManyTokens",
                [] { return "S -> a" + linesFor(kDepth, [](int i) { return fmt::format("\n| t{}", i); }); }},
        Extreme{"TwinsOnOneLine", [] { return "S -> a" + linesFor(kDepth / 4, [](int) { return " | a"; }); }},
        Extreme{"EbnfBrackets", [] { return "S ::= " + nested('(', "'a'", ')') + "*"; }},
        Extreme{"BisonBraces", [] { return "%%\ns: 'a' " + nested('{', "", '}'); }},
        Extreme{"LezerBrackets", [] { return "@top S { " + nested('(', "\"a\"", ')') + " }"; }}),
    [](const auto& each) { return each.param.name; });

}  // namespace
}  // namespace gls::test
