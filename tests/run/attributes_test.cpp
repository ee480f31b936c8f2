#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>
#include <random>

#include "analysis/run/attributes/classification.hpp"
#include "analysis/run/attributes/dependencies.hpp"
#include "analysis/run/shortest.hpp"
#include "tests/support/grammars.hpp"

namespace gls::run {
namespace {

using Verdict = Circularity::Verdict;

/// Each rule of `A` makes one of its results need one input, and `S` feeds each result to the other's input.
constexpr std::string_view kNotStrong =
    "S -> A { A.i = A.t; A.j = A.s }\n"
    "A -> a { A.s = A.i; A.t = 0 } | b { A.s = 0; A.t = A.j }\n";

TEST(AttributeClasses, AreTheSimplestThatFit) {
  const std::vector<std::tuple<std::string_view, AttributeClass, std::string_view>> cases = {
      {"S -> a { S.v = 1 }", AttributeClass::SAttributed, ""},
      {"S -> A B { A.i = 1; B.i = A.s }\nA -> a { A.s = A.i }\nB -> b", AttributeClass::LAttributed,
       "A.i = 1"},
      {"S -> A B { A.i = B.s }\nA -> a\nB -> b { B.s = 1 }", AttributeClass::StronglyNonCircular,
       "A.i = B.s"},
      {"S -> A { S.v = 1; A.i = S.v }\nA -> a", AttributeClass::StronglyNonCircular, "A.i = S.v"},
      {kNotStrong, AttributeClass::NonCircular, "A.i = A.t"},
      {"S -> a { S.v = S.v }", AttributeClass::Circular, ""},
      {"S -> a { S.v = 1 }\nU -> u { U.v = U.v }", AttributeClass::SAttributed, ""},
  };
  for (const auto& [text, kind, obstacle] : cases) {
    const auto grammar = test::readGrammar(text);
    const Attribution attribution(*grammar);
    const Classification found = classify(attribution);
    EXPECT_EQ(found.kind, kind) << text;
    EXPECT_EQ(found.obstacle.valid() ? attribution[found.obstacle].equation->text : "", obstacle) << text;
  }
}

TEST(CircularityTest, GivesUpPastItsBudget) {
  const auto grammar = test::readGrammar(kNotStrong);
  EXPECT_EQ(testCircularity(Attribution(*grammar), 100).verdict, Verdict::Unknown);
}

TEST(CircularityTest, BuildsNoExponentialWitness) {
  std::string text = "S -> X0 { S.v = S.v }\nX60 -> x\n";
  for (int level = 0; level < 60; ++level) text += fmt::format("X{0} -> X{1} X{1}\n", level, level + 1);
  const auto grammar = test::readGrammar(text);
  const Circularity found = testCircularity(Attribution(*grammar));
  EXPECT_EQ(found.verdict, Verdict::Some);
  EXPECT_TRUE(found.witness.empty());
}

/// `A` and `B` inherit `i` and `j`, and synthesize `s` and `t`.
std::string randomAttributeGrammar(std::mt19937& random) {
  std::string text;
  int terminal = 0;
  for (const char lhs : std::string_view("SAABB")) {
    text += fmt::format("{} -> {}", lhs, static_cast<char>('a' + terminal++));
    std::vector<std::string> targets{fmt::format("{}.s", lhs), fmt::format("{}.t", lhs)};
    std::vector<std::string> sources{"0"};
    if (lhs != 'S') sources.insert(sources.end(), {fmt::format("{}.i", lhs), fmt::format("{}.j", lhs)});
    for (std::size_t count = lhs == 'S' ? 1 : random() % 5 / 2; count > 0; --count) {
      const std::string child = fmt::format("{}{}", "AB"[random() % 2], count);
      text += " " + child;
      targets.insert(targets.end(), {child + ".i", child + ".j"});
      sources.insert(sources.end(), {child + ".s", child + ".t"});
    }
    text += " {";
    for (const std::string& target : targets)
      text += fmt::format(" {} = {};", target, sources[random() % sources.size()]);
    text += " }\n";
  }
  return text;
}

Tree randomAttributedTree(const Grammar& grammar, const Shortest& shortest, std::mt19937& random) {
  const std::size_t choices = random() % 16;
  std::vector<RuleId> rules;
  for (std::vector<SymbolId> open{grammar.rhs(RuleId(0)).front()}; !open.empty();) {
    const SymbolId symbol = open.back();
    open.pop_back();
    if (grammar.isTerminal(symbol)) continue;
    const RuleId pick = grammar.rulesOf(symbol)[random() % grammar.rulesOf(symbol).size()];
    rules.push_back(rules.size() < choices && grammar.useful(pick) ? pick : shortest.rule(symbol));
    open.insert(open.end(), grammar.rhs(rules.back()).rbegin(), grammar.rhs(rules.back()).rend());
  }
  return treeOfLeftParse(grammar, rules);
}

TEST(CircularityTest, AgreesWithRandomTrees) {
  std::map<Verdict, int> verdicts;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    std::mt19937 random(seed);
    const std::string text = randomAttributeGrammar(random);
    const auto grammar = test::readGrammar(text);
    if (!grammar->productive(grammar->acceptSymbol())) continue;
    const Attribution attribution(*grammar);
    const Circularity found = testCircularity(attribution);
    const auto hasCircle = [&](const Tree& tree) {
      return !Dependencies(attribution, tree).schedule().circle.empty();
    };
    ++verdicts[found.verdict];
    ASSERT_EQ(hasCircle(found.witness), found.verdict == Verdict::Some) << text;
    const Shortest shortest(*grammar);
    for (int round = 0; round < 30; ++round) {
      const Tree tree = randomAttributedTree(*grammar, shortest, random);
      if (!hasCircle(tree)) continue;
      ASSERT_EQ(found.verdict, Verdict::Some) << text;
      ASSERT_LE(found.witness.size(), tree.size()) << text;
    }
  }
  for (const Verdict each : {Verdict::StronglyNone, Verdict::None, Verdict::Some})
    EXPECT_GT(verdicts[each], 5);
  EXPECT_EQ(verdicts[Verdict::Unknown], 0);
}

}  // namespace
}  // namespace gls::run
