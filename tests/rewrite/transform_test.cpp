#include "analysis/rewrite/transform.hpp"

#include <gmock/gmock.h>

#include "analysis/rewrite/edits.hpp"
#include "tests/rewrite/read.hpp"
#include "tests/support/grammars.hpp"

namespace gls::rewrite {
namespace {

struct TransformCase {
  const char* before;
  /// The new text, and then a line for each note.
  const char* after;
  const char* target = nullptr;
};

void checkTransform(Transformation transformation, std::initializer_list<TransformCase> cases,
                    ReadOptions options = {}) {
  for (const TransformCase& each : cases) {
    const test::Read read(each.before, options);
    const SymbolId target =
        each.target == nullptr ? SymbolId() : test::symbolNamed(read.grammar(), each.target);
    const Rewritten result = transform(read.subject(), transformation, target);
    std::string shown = applied(read.text, result.edits);
    for (const Note& note : result.notes) shown += "\n! " + note.message;
    EXPECT_EQ(shown, each.after);
  }
}

TEST(Transform, RemovesLeftRecursionAsTheBookDoes) {
  checkTransform(
      Transformation::RemoveLeftRecursion,
      {
          {"E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n",
           "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n"},
          {"S -> A a | b\nA -> A c | S d | ε", "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε"},
          {"S -> B S x | y\nB -> b | ε", "S -> B' S x S' | y S'\nS' -> x S' | ε\nB -> b | ε\nB' -> b"},
          {"S -> S | a", "S -> a"},
          {"S -> S a | T\nT -> T b | c", "S -> S a | T\nT -> c T'\nT' -> b T' | ε", "T"},
          {"S -> a | T\nT -> T b",
           "S -> a | T\nT -> T b\n! 'T' stays left-recursive: 'T' derives no sentence"},
      });
}

TEST(Transform, FollowsTheStyleOfTheFile) {
  checkTransform(
      Transformation::RemoveLeftRecursion,
      {
          {"E→E+T|T\nT→(E)|id", "E→TE'\nE'→+TE'|ε\nT→(E)|id"},
          {"<a list> ::= <a list> x | y |\r\n",
           "<a list> ::= y <a list tail> | <a list tail>\r\n<a list tail> ::= x <a list tail> |\r\n"},
          {"sum = sum, \"+\", n | n ;\nn = \"1\" ;",
           "sum = n, sum_tail ;\nsum_tail = \"+\", n, sum_tail | ε ;\nn = \"1\" ;"},
          {"S -> S a\nS -> b\nA′ -> λ", "S -> b S′\nS′ -> a S′\nS′ -> λ\nA′ -> λ"},
          {"𝐸 → 𝐸 + 𝑥 | E'\nE' → y", "𝐸 → E' 𝐸''\n𝐸'' → + 𝑥 𝐸'' | ε\nE' → y"},
          {"G: S→Sa|b", "G: S→bS'\n   S'→aS'|ε"},
          {"S₁ -> S₁ a | S1'\nS1' -> b", "S₁ -> S1' S₁''\nS₁'' -> a S₁'' | ε\nS1' -> b"},
          {"List -> List ',' x  # more\n      | x           # one\n",
           "List -> x ListTail           # one\nListTail -> ',' x ListTail  # more\n          | ε\n"},
          {"%%\nlist\n  : list 'x'\n  | /* empty */\n  ;\n\n%%\nint x;",
           "%%\nlist\n  : list_tail\n  ;\n\nlist_tail\n  : 'x' list_tail\n  | /* empty */\n  ;\n\n%%\nint "
           "x;"},
          {"%%\na: a 'x' { f(); } | 'y';",
           "%%\na: a 'x' { f(); } | 'y';\n! 'a' stays left-recursive: an alternative of 'a' has an action, "
           "which would have to be rewritten by hand"},
      });
}

TEST(Transform, LeftFactors) {
  checkTransform(
      Transformation::LeftFactor,
      {
          {"S -> i E t S | i E t S e S | a", "S -> i E t S S' | a\nS' -> e S | ε"},
          {"S → abS | abc | ad", "S → aS'\nS' → bS'' | d\nS'' → S | c"},
          {"%%\ns: 'a' 'b'\n | 'c' { f(); }\n | 'a' 'd' %prec 'c'\n ;\n",
           "%%\ns: 'a' s_rest\n | 'c' { f(); }\n ;\n\ns_rest: 'b'\n      | 'd' %prec 'c'\n      ;\n"},
      });
}

TEST(Transform, RemovesUselessSymbols) {
  checkTransform(
      Transformation::RemoveUseless,
      {
          {"S -> a | A B\nA -> a  # kept\nB -> B b\n", "S -> a\n# kept\n"},
          {"S -> B\nA -> a\nS -> A\nB -> B b\n", "S -> A\nA -> a\n"},
          {"%type <x> s u\n%type <y> v\n%%\ns: 'a';\n\nu: v;\n\nv: 'b';\n", "%type <x> s\n%%\ns: 'a';\n"},
          {"S -> S a", "S -> S a\n! nothing is changed: the start symbol 'S' derives no sentence"},
      });
}

TEST(Transform, RemovesEmptyRules) {
  checkTransform(
      Transformation::RemoveEmpty,
      {
          {"S -> A B\nA -> a | ε\nB -> ε", "S -> A | ε\nA -> a"},
          {"S → aSb | ε", "S' → S | ε\nS → aSb | ab"},
          {"%start s\n%%\ns: 'a' s | %empty;\n", "%start s_opt\n%%\ns_opt: s | %empty;\n\ns: 'a' s | 'a';\n"},
      });
}

TEST(Transform, Inlines) {
  checkTransform(
      Transformation::Inline,
      {
          {"E -> E op E | n\nop -> + | *\n", "E -> E + E | E * E | n\n", "op"},
          // Without a nonterminal in a word, `ab` would be one terminal.
          {"S → aA | cd\nA → b", "S → a b | c d", "A"},
          {"S -> A\nA -> a A | b", "S -> A\nA -> a A | b\n! nothing is changed: 'A' is recursive", "A"},
      });
}

TEST(Transform, SpellsOutEbnfForTheAlgorithm) {
  const char* list = "list ::= item ( \",\" item )*\nitem ::= \"-\"? N";
  checkTransform(Transformation::EbnfToBnf, {{list,
                                              "list ::= item item_list | item\nitem_list ::= \",\" item | "
                                              "item_list \",\" item\nitem ::= \"-\" N | N"}});
  checkTransform(Transformation::EbnfToBnf,
                 {{list,
                   "list ::= item item_list\nitem_list ::= \",\" item item_list | ε\nitem ::= item_opt "
                   "N\nitem_opt ::= \"-\" | ε"}},
                 {.forcedAlgorithm = Algorithm::Ll1});
}

TEST(Transform, RefusesToExplode) {
  std::string text = "S ->";
  for (int count = 0; count < 40; ++count) text += " A x";
  const test::Read read(text + "\nA -> a | ε");
  const Rewritten result = transform(read.subject(), Transformation::RemoveEmpty);
  EXPECT_TRUE(result.edits.empty());
  EXPECT_THAT(result.notes.at(0).message, testing::HasSubstr("limit of 200000"));
}

TEST(Transform, OffersWhatConcernsTheCursor) {
  const test::Read read("S -> S A | b c | b\nA -> a | ε\n\n");
  const auto titlesAt = [&](Offset offset) {
    std::vector<std::string> titles;
    for (const Refactoring& each : refactoringsAt(read.subject(), offset)) titles.push_back(each.title);
    return titles;
  };
  EXPECT_THAT(titlesAt(7),
              testing::ElementsAre("Remove the left recursion of 'S'", "Left-factor 'S'", "Inline 'A'"));
  EXPECT_THAT(titlesAt(24), testing::ElementsAre("Remove the empty rule of 'A'"));
  EXPECT_THAT(titlesAt(31), testing::IsEmpty());
}

}  // namespace
}  // namespace gls::rewrite
