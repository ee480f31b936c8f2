#include "analysis/ide/examples.hpp"

#include <gmock/gmock.h>

#include <string>

#include "analysis/ide/document.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::ide {
namespace {

/// Of the first conflict.
std::string lastNote(Document& document) {
  document.analyse();
  for (const Diagnostic& each : document.diagnostics()) {
    if (each.code == code::kShiftReduce || each.code == code::kReduceReduce) return each.notes.back();
  }
  return {};
}

void retype(Document& document, std::string_view old, std::string_view replacement) {
  const auto begin = static_cast<Offset>(document.text().view().find(old));
  document.edit({begin, static_cast<Offset>(begin + old.size())}, replacement);
}

TEST(Examples, ComePlainFirstAndThenProven) {
  Document document("", "S -> i S | i S e S | x");
  std::vector notes{lastNote(document)};
  while (const std::optional<Job> job = document.nextJob()) {
    document.deliver((*job)({}));
    notes.push_back(lastNote(document));
  }
  EXPECT_THAT(notes, testing::ElementsAre("in state 4", "example: i i S • e S", "ambiguous: i i S • e S"));
}

TEST(Examples, GiveTheMessageOneLineForEachKind) {
  const std::pair<const char*, const char*> cases[] = {
      {"S -> A x y | B x z\nA -> a\nB -> a", "lookahead (2 tokens decide): a • x y   versus   a • x z"},
      {"S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
       "merge (not in IELR): a c • d   versus   b c • d   (in state 6 on 'd')"},
      {"S -> A L y | B L z\nA -> a\nB -> a\nL -> x | L x",
       "example (kind unknown): a • x y   versus   a • x z"},
      {"%define lr.type ielr\n%%\ne: e '+' e | 'n';", "ambiguous: e '+' e • '+' e"},
      {"%algorithm slr\nS -> L = R | R\nL -> * R | id\nR -> L",
       "spurious: '=' follows 'R', but not here; LALR(1) sees that"},
  };
  for (const auto& [text, expected] : cases) {
    Document document("", text);
    document.finish();
    EXPECT_EQ(lastNote(document), expected) << text;
  }
}

TEST(Examples, OutliveAnEditOnlyIfTheyStillHold) {
  const char* const sum = "S -> a | b E\nE -> E + E | n";
  const char* const two = "S -> A x y | B x z | q\nA -> a\nB -> a";
  const char* const apart = "S -> A x y | B C\nC -> x y\nA -> a\nB -> a";
  const std::array<const char*, 4> cases[] = {
      {sum, "S -> a", "S -> z y x | w | a", "ambiguous: E + E • + E"},
      {"E -> E + E | n", "n", "m", "ambiguous: E + E • + E"},
      {apart, "C -> x y", "C -> x z", "in state 4"},
      // The new rule makes it ambiguous, so the old proof must go.
      {two, "q", "B x y", "example: a • x y   versus   a • x z"},
  };
  for (const auto& [text, old, replacement, expected] : cases) {
    Document document("", text);
    document.finish();
    retype(document, old, replacement);
    EXPECT_EQ(lastNote(document), expected) << text;
  }
}

TEST(Examples, AreNotSoughtAgainAfterAComment) {
  Document document("", "E -> E + E | n\n");
  document.finish();
  retype(document, "E", "# sums\nE");
  EXPECT_EQ(lastNote(document), "ambiguous: E + E • + E");
  EXPECT_FALSE(document.nextJob());
}

TEST(Examples, EndUpAsThoseOfAFreshDocument) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    test::RandomGrammar random(seed, {.moreRules = 3});
    Document edited("a.y", "", {.marksNewConflicts = false});
    for (int step = 0; step < 8; ++step, random.mutate()) {
      edited.edit({0, edited.text().size()}, random.bison());
      edited.finish();
      Document fresh("a.y", random.bison());
      fresh.finish();
      ASSERT_EQ(edited.diagnostics(), fresh.diagnostics()) << random.bison();
    }
  }
}

TEST(Examples, ShowBothTreesAlignedInTheHover) {
  Document document("", "expr -> expr + expr | term\nterm -> num");
  document.finish();
  EXPECT_THAT(document.hover(9).value().blocks.back().text, testing::EndsWith(R"(
ambiguous: this 'expr' has two trees
reduce expr → expr + expr:
  expr + expr • + expr
  └── expr ───┘
  └────── expr ──────┘
shift '+':
  expr + expr • + expr
         └── expr ───┘
  └────── expr ──────┘
sentence: num + num • + num)"));
}

}  // namespace
}  // namespace gls::ide
