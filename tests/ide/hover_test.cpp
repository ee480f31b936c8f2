#include <gmock/gmock.h>

#include <algorithm>

#include "analysis/ide/document.hpp"

namespace gls::ide {
namespace {

/// At the `‸` in the text.
std::string hoverText(std::string text) {
  const std::string_view mark = "‸";
  const std::size_t offset = text.find(mark);
  Document document("a", text.erase(offset, mark.size()));
  document.complete();
  std::string shown;
  if (const std::optional<Hover> hover = document.hover(offset)) {
    for (const HoverBlock& block : hover->blocks) shown.append("\n").append(block.text).append("\n");
  }
  return shown;
}

TEST(Hover, ShowsSetsStatesAndOrigins) {
  EXPECT_EQ(hoverText("E -> E + ‸T | T\nT -> T * F | F\nF -> ( E ) | id"), R"(
T   nonterminal, 2 rules, not nullable
FIRST    (  id
FOLLOW   $  )  *  +
shortest id

Before this T                       After it
I6   E → E + • T                    I9   E → E + T •     on $ ) +
     T → • T * F                         T → T • * F
     T → • F
     F → • ( E )
     F → • id
reached by: E +

Where the lookahead of E → E + T • in I9 comes from
$   E' → E •
)   F → ( E • )
+   E → E • + T
)");
}

TEST(Hover, FollowsTheAlgorithmAndThePlace) {
  const std::string dangling = "%algorithm ll1\nS -> i S R | x\n";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"S -> A B\n‸A -> a\nB -> b", "Where FOLLOW(A) comes from\nb   B → • b  ⇢  S → A • B\n"},
      {"%left +\n%left *\nE -> E ‸+ E | E * E | n",
       "terminal, precedence 1 of 2 (higher binds tighter), left-associative"},
      {"S -> a | ‸B\nB -> b B", "derives no sentence"},
      {"E -> E + ‸E | n", "← conflict"},
      {dangling + "‸R -> e S | ε", "R → e S   on e     ← conflict\nR → ε     on e $   ← conflict"},
      {dangling + "R -> e S | ‸ε", "FIRST/FOLLOW conflict in 'R' on 'e'"},
      {dangling + "R -> e S | ‸ε", "R → ε can be empty, and 'e' can follow:"},
      {"S -> a S | b\n%accept ‸ab", "passes: accepted\n\n S\n┌┴─┐\na  S\n   │\n   b\n"},
      {"S -> a S | b\n%reject ‸aa", "passes: rejected at the end: expected 'a' or 'b'\nstack: a a\n"},
  };
  for (const auto& [text, part] : cases) EXPECT_THAT(hoverText(text), testing::HasSubstr(part)) << text;
  EXPECT_EQ(hoverText("# a ‸comment\nS -> a"), "");
}

TEST(Hover, StaysOneScreen) {
  std::string rules = "S -> ‸A\nA -> ε";
  for (int each = 0; each < 200; ++each) rules.append(" | t").append(std::to_string(each)).append(" A A");
  for (const std::string directive : {"", "%algorithm ll1\n"}) {
    EXPECT_THAT(std::ranges::count(hoverText(directive + rules), '\n'),
                testing::AllOf(testing::Gt(10), testing::Le(40)));
  }
}

}  // namespace
}  // namespace gls::ide
