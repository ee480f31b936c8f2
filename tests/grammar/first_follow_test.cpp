#include "analysis/grammar/first_follow.hpp"

#include <gtest/gtest.h>

#include "tests/support/grammars.hpp"

namespace gls {
namespace {

std::string setsOf(std::string_view text, std::string_view name) {
  const auto grammar = test::readGrammar(text);
  const FirstFollow sets(*grammar);
  const SymbolId symbol = test::symbolNamed(*grammar, name);
  return show(*grammar, sets.first(symbol).elements()) + (grammar->nullable(symbol) ? " ε / " : " / ") +
         show(*grammar, sets.follow(symbol).elements());
}

TEST(FirstFollow, SeesThroughNullableSymbols) {
  const char* text = "S -> A B c | S d\nA -> a | ε\nB -> b A | ε\n";
  EXPECT_EQ(setsOf(text, "S"), "c a b / $ d");
  EXPECT_EQ(setsOf(text, "A"), "a ε / c b");
  EXPECT_EQ(setsOf(text, "B"), "b ε / c");
  EXPECT_EQ(setsOf(text, "b"), "b / c a");
}

TEST(FirstFollow, GoesRoundCycles) {
  const char* text = "S -> A x\nA -> B | a\nB -> A | b\n";
  EXPECT_EQ(setsOf(text, "A"), "a b / x");
  EXPECT_EQ(setsOf(text, "B"), "a b / x");
}

TEST(Grammar, IsNotMisledByARuleThatOnlyAnUnproductiveOneReaches) {
  const auto grammar = test::readGrammar("S -> a | A B\nA -> A x\nB -> b\n");
  EXPECT_FALSE(grammar->productive(test::symbolNamed(*grammar, "A")));
  EXPECT_TRUE(grammar->productive(test::symbolNamed(*grammar, "B")));
  EXPECT_FALSE(grammar->useful(test::symbolNamed(*grammar, "B")));
  EXPECT_TRUE(grammar->useful(test::symbolNamed(*grammar, "S")));
}

}  // namespace
}  // namespace gls
