#include <gmock/gmock.h>

#include "analysis/lr/workshop.hpp"
#include "tests/support/facts.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::lr {
namespace {

TEST(ExactAutomaton, HasBisonsStatesAndNumbers) {
  for (const auto& [algorithm, name] :
       {std::pair{Algorithm::Ielr, "ielr"}, {Algorithm::Lr1, "canonical-lr"}}) {
    std::size_t split = 0;
    for (unsigned seed = 0; seed < 500; ++seed) {
      const test::RandomGrammar::Shape shape{
          .terminals = 3 + seed % 4, .nonterminals = 2 + seed % 5, .moreRules = 4 + seed % 9};
      const std::string text =
          "%define lr.type " + std::string(name) + "\n" + test::RandomGrammar(seed, shape).bison();
      const auto grammar = test::readGrammar(text);
      // Bison 3.8 loses lookaheads in these constructions if the file has useless rules.
      if (grammar->rules().size() != grammar->allRules().size()) continue;
      Workshop workshop;
      const ExactAutomaton exact = workshop.buildExact(grammar, {algorithm});
      ASSERT_EQ(test::differences(test::factsByBison(text).value(), test::factsOf(exact)), "") << text;
      split += exact.stateCount() > workshop.build(grammar, {}).stateCount() ? 1 : 0;
    }
    EXPECT_GT(split, 30) << name;
  }
}

TEST(ExactAutomaton, NumbersAsTheTextbookDoes) {
  Workshop workshop;
  const auto grammar = test::readGrammar("S -> C C\nC -> c C | d\n");
  const Automaton& automaton = workshop.build(grammar, {Algorithm::Lr1});
  EXPECT_EQ(automaton.stateCount(), 10);
  EXPECT_EQ(show(*grammar, automaton.pathTo(StateId(7))), "C d");
  EXPECT_EQ(show(*grammar, automaton.lookahead(StateId(4), {RuleId(3), 1}).elements()), "c d");
  EXPECT_THAT(automaton.statesWith({RuleId(3), 1}), testing::ElementsAre(StateId(4), StateId(7)));
}

TEST(ExactAutomaton, CanBeCancelled) {
  Progress progress;
  progress.cancel();
  Workshop workshop;
  const auto grammar = test::readGrammar("S -> C C\nC -> c C | d\n");
  EXPECT_THROW(workshop.build(grammar, {Algorithm::Ielr}, progress), Cancelled);
  EXPECT_EQ(workshop.build(grammar, {Algorithm::Ielr}).stateCount(), 7);
}

}  // namespace
}  // namespace gls::lr
