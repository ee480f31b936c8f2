#include "analysis/lr/engine.hpp"

#include <gtest/gtest.h>

#include "analysis/lr/conflict_group.hpp"
#include "tests/support/facts.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::lr {
namespace {

using test::RandomGrammar;
using test::readGrammar;

RandomGrammar::Shape shapeFor(unsigned seed) {
  return {.terminals = 2 + seed % 5, .nonterminals = 1 + seed % 7, .moreRules = 3 + seed % 11};
}

TEST(Engine, AgreesWithBisonOnRandomGrammars) {
  std::size_t withConflicts = 0;
  std::size_t without = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    const std::string text = (seed % 8 == 0 ? "%define lr.keep-unreachable-state\n" : "") +
                             RandomGrammar(seed, shapeFor(seed)).bison();
    const std::optional<test::Facts> expected = test::factsByBison(text);
    ASSERT_TRUE(expected) << text;
    Engine engine;
    engine.update(readGrammar(text));
    ASSERT_EQ(test::differences(*expected, test::factsOf(engine.automaton())), "") << text;
    ++(engine.automaton().verdict().clashes.empty() ? without : withConflicts);
  }
  EXPECT_GT(withConflicts, 50);
  EXPECT_GT(without, 50);
}

TEST(Engine, EqualsAFreshOneAfterEveryEdit) {
  constexpr std::array kAlgorithms = {Algorithm::Lalr, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr0};
  for (unsigned seed = 0; seed < 80; ++seed) {
    RandomGrammar grammar(seed, shapeFor(seed));
    Engine live;
    for (unsigned edit = 0; edit < 40; ++edit) {
      const std::string text = seed % 2 == 0 ? grammar.bison() : grammar.bnf();
      const Method method{kAlgorithms[(seed / 2 + edit / 30) % 4], edit % 16 != 15};
      Engine fresh;
      fresh.update(readGrammar(text), method);
      live.update(readGrammar(text), method);
      ASSERT_EQ(live.automaton().verdict(), fresh.automaton().verdict()) << "seed " << seed << "\n" << text;
      // Asking for lookaheads makes the engine keep more of them, so some runs ask seldom.
      if (seed % 3 == 0 || edit % 8 == 7) {
        ASSERT_EQ(test::differences(test::allFactsOf(fresh.automaton()), test::allFactsOf(live.automaton())),
                  "")
            << "seed " << seed << ", edit " << edit << "\n"
            << text;
      }
      grammar.mutate();
    }
  }
}

TEST(Engine, RenamingDoesNoWork) {
  Engine engine;
  engine.update(readGrammar("E -> E + T | T\nT -> id\n"));
  EXPECT_EQ(engine.update(readGrammar("E -> E + Term | Term\nTerm -> ident\n")), Work{});
  EXPECT_EQ(show(engine.automaton().grammar(), engine.automaton().kernel(StateId(3)).front()),
            "Term → ident •");
}

TEST(Engine, APrecedenceEditOnlyResolvesAgain) {
  Engine engine;
  engine.update(readGrammar("%precedence +\nE -> E + E | id\n"));
  EXPECT_EQ(engine.automaton().verdict().shiftReduce, 1);
  EXPECT_EQ(engine.update(readGrammar("%left +\nE -> E + E | id\n")), Work{.statesResolved = 1});
  EXPECT_EQ(engine.automaton().verdict().shiftReduce, 0);
}

TEST(ConflictGroups, HoldEveryPairOfAStateAndATokenOnce) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Engine engine;
    engine.update(readGrammar(RandomGrammar(seed, shapeFor(seed)).bison()));
    std::size_t expected = 0;
    for (const Clash& clash : engine.automaton().verdict().clashes) expected += clash.tokens.size();
    const ConflictGroups all = groupConflicts(engine.automaton(), 100'000);
    std::size_t grouped = 0;
    for (const ConflictGroup& group : all.groups) grouped += group.count;
    EXPECT_EQ(grouped, expected) << seed;
    EXPECT_FALSE(all.cut);
    EXPECT_EQ(groupConflicts(engine.automaton(), 2).cut, all.groups.size() > 2) << seed;
  }
}

}  // namespace
}  // namespace gls::lr
