#include <gmock/gmock.h>

#include <array>
#include <random>
#include <regex>
#include <string>

#include "analysis/ide/fixes/recogniser.hpp"
#include "analysis/ide/mending.hpp"
#include "analysis/rewrite/edits.hpp"
#include "analysis/run/sentences.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/process.hpp"

namespace gls::ide {
namespace {

using testing::HasSubstr;

std::vector<Fix> allFixesOf(const Document& document) {
  std::vector<Fix> fixes;
  for (const Diagnostic& diagnostic : document.diagnostics())
    std::ranges::move(document.fixesOf(diagnostic, diagnostic.span.begin).value_or(std::vector<Fix>()),
                      std::back_inserter(fixes));
  return fixes;
}

std::string fixTitlesOf(const std::string& text) {
  Document document("", text);
  document.complete();
  std::string titles;
  for (const Fix& fix : allFixesOf(document)) titles += fix.title + "\n";
  return titles;
}

/// If it is not offered, the titles of those that are.
std::string afterFix(const std::string& text, const std::string& title) {
  Document document("", text);
  document.complete();
  const std::vector<Fix> fixes = allFixesOf(document);
  const auto fix = std::ranges::find(fixes, title, &Fix::title);
  return fix != fixes.end() ? rewrite::applied(text, fix->edits) : "offered:\n" + fixTitlesOf(text);
}

/// Negative if Bison refuses the grammar.
int conflictsByBison(const std::string& text) {
  const test::ScratchFolder folder;
  const test::Outcome outcome = test::runProgram({"bison", "-fsyntax-only", folder.write("a.y", text)});
  if (outcome.status != 0) return -1;
  const std::regex count(R"((\d+) (shift|reduce)/reduce conflict)");
  int total = 0;
  for (std::sregex_iterator each(outcome.err.begin(), outcome.err.end(), count), end; each != end; ++each)
    total += std::stoi((*each)[1]);
  return total;
}

struct FixCase {
  std::string text;
  std::string title;
  /// Within the new text.
  std::string result;
};

TEST(Fixes, RemoveAsManyConflictsAsTheirTitlesSayByBison) {
  const std::string sum = "%%\ne: e '+' e | e '*' e | '-' e | 'n';";
  const std::string ifs = "%token IF THEN ELSE\n%%\n";
  const FixCase cases[] = {
      {sum, "Make '+' left-associative (removes 1 conflict)", "%left '+'\n%%"},
      {sum, "Make '+' right-associative (removes 1 conflict)", "%right '+'\n%%"},
      {sum, "Give the operators of 'e' the usual precedence (removes 6 conflicts)",
       "%left '+'\n%left '*'\n%right UMINUS\n%%\ne: e '+' e | e '*' e | '-' e %prec UMINUS |"},
      {"%token T_DIV\n%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | e T_DIV e | e '<' e | 'n';",
       "Give the operators of 'e' the usual precedence (removes 12 conflicts)",
       "%left '<'\n%left '+'\n%left '*' T_DIV\n"},
      {"%token A \"'&&'\" B \"'||'\"\n%%\ne: e A e | e B e | 'n';",
       "Give the operators of 'e' the usual precedence (removes 4 conflicts)", "%left B\n%left A\n"},
      {"%token LANDAND LOROR\n%%\ne: e LANDAND e | e LOROR e | 'n';",
       "Give the operators of 'e' the usual precedence (removes 4 conflicts)",
       "%left LOROR\n%left LANDAND\n"},
      {"%left '+' '*'\n" + sum, "Make prefix '-' bind tightly (removes 2 conflicts)", "'-' e %prec UMINUS"},
      {"%left '+'\n%%\ne: e '+' e | e '@' e | 'n';",
       "Make '@' left-associative, binding loosest (removes 3 conflicts)", "%left '@'\n%left '+'"},
      {"%%\ne: e op e | 'n';\nop: '+' | '*';",
       "Inline 'op', and give its operators the usual precedence (removes 2 conflicts)",
       "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'n';"},
      {"%left '+'\n%%\ne: e e | e '+' e | '(' e ')' | 'x';",
       "Make e → e e left-associative (removes 5 conflicts)",
       "%left '+'\n%left '(' 'x' APPLY\n%%\ne: e e %prec APPLY |"},
      {ifs + "s: IF 'c' THEN s | IF 'c' THEN s ELSE s | 'x';",
       "Attach 'ELSE' to the nearest 'IF' (removes 1 conflict)", "%nonassoc THEN\n%nonassoc ELSE"},
      {ifs + "s: IF '(' ')' s { a(); } | IF '(' ')' s ELSE s | 'x';",
       "Attach 'ELSE' to the nearest 'IF' (removes 1 conflict)", "s %prec NO_ELSE { a(); }"},
      {ifs + "s: IF s t | 'x';\nt: %empty | ELSE s;",
       "Attach 'ELSE' to the nearest rule that can take it (removes 1 conflict)", "%empty %prec NO_ELSE"},
      {"%%\ns: 'a' | 'b' | 'a';", "Remove the duplicate alternative (removes 1 conflict)", "s: 'a' | 'b';"},
      {"%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'n';\nb: 'n';", "Inline 'a' and 'b' (removes 1 conflict)",
       "s: 'n' 'x' 'y' | 'n' 'x' 'z';"},
      {"%%\ns: 'a' { $$ = $1; } 'b' 'c' { f($1, $2, $3, $4); } | 'a' 'b' 'd';",
       "Move the action past 'b' (removes 1 conflict)",
       "s: 'a' 'b' { $$ = $1; } 'c' { f($1, $3, $2, $4); } |"},
      {"%%\ns: o 'x' 'y' { f($2, $3); } | 'x' 'z';\no: %empty | 'p' 'q';", "Inline 'o' (removes 1 conflict)",
       "s: 'x' 'y' { f($1, $2); } | 'p' 'q' 'x' 'y' { f($3, $4); } |"},
      {"%%\no: %empty | l;\nl: %empty | l 'x';",
       "Remove the empty alternative of 'o', as l can be empty (removes 1 conflict)", "o: l;"},
      {"%%\nl: %empty | 'x' | l 'x';",
       "Remove l → 'x', which the empty list already gives (removes 1 conflict)", "l: %empty | l 'x';"},
      {"%%\nl: %empty | l i;\ni: %empty | 'x';",
       "Remove the empty alternative of 'i', as its list can be empty (removes 2 conflicts)", "i: 'x';"},
      {"%%\ns: 'a' e 'c' | 'a' f 'd' | 'b' f 'c' | 'b' e 'd';\ne: 'x';\nf: 'x';",
       "Keep the merged states apart with %define lr.type ielr (removes 2 conflicts)",
       "%define lr.type ielr\n%%"},
      {sum, "Declare %expect 6 (keeps 6 conflicts)", "%expect 6\n%%"},
  };
  for (const auto& [text, title, result] : cases) {
    const std::string mended = afterFix(text, title);
    EXPECT_THAT(mended, HasSubstr(result)) << text;
    // Bison is silent about the conflicts that `%expect` keeps.
    const int claimed = std::stoi(title.substr(title.find(' ', title.rfind('('))));
    EXPECT_EQ(conflictsByBison(text) - conflictsByBison(mended), claimed) << mended;
  }
}

TEST(Fixes, MendNamesRulesAndMarks) {
  const std::string top = "@top P { s }\n";
  const std::string words = "@tokens { Name { @asciiLetter+ } }";
  const FixCase cases[] = {
      {"%token A\n%%\ns: A NUM;", "Declare 'NUM' as a token", "%token A\n%token NUM\n%%"},
      {"%%\ns: 'a' rest;\n", "Create a rule for 'rest'", "s: 'a' rest;\n\nrest: %empty;\n"},
      {"%%\ns: 'a' exprr;\nexpr: 'b';", "Change to 'expr'", "s: 'a' expr;"},
      {"%type <x> t\n%%\ns: 'a';\nt: 'b' { f(); };\n", "Remove 't'", "%%\ns: 'a';\n"},
      {"S -> a | B\nB -> b B\n", "Remove 'B' and what uses it", "S -> a\n"},
      {"%expect 3\n%%\ne: e '+' e | 'n';", "Declare %expect 1 (keeps 1 conflict)", "%expect 1\n"},
      {"%expect 1\n%%\ne: e '+' e | 'n';", "Make '+' left-associative (removes 1 conflict)",
       "%expect 0\n%left '+'"},
      {top + R"(s { s "+" s | "n" })", R"(Make "+" left-associative (removes 1 conflict))",
       "@precedence { plus @left }\n\n" + top + R"(s { s !plus "+" s | "n" })"},
      {"@precedence { plus }\n" + top + R"(s { s !plus "+" s | "n" })",
       R"(Make "+" left-associative (removes 1 conflict))", "{ plus @left }"},
      {"@precedence { times @left, plus @left }\n" + top +
           R"(s { s !plus "+" s | s ("*" | "/") s | "-" s | "n" })",
       R"(Make "*" left-associative (removes 6 conflicts))", R"(s !times ("*" | "/") s | "-" s)"},
      {top + R"(s { "if" s ("else" s)? | "n" })", R"(Attach "else" to the nearest "if" (removes 1 conflict))",
       R"((!else "else" s)?)"},
      {top + R"(s { A "x" "y" | B "x" "z" } A { "n" } B { "n" })",
       "Let the parser try both readings, with ~b (removes 1 conflict)", R"(A { "n" ~b } B { "n" ~b })"},
      {top + "s { \"let\" Name | Name }\n" + words,
       R"(Make "let" a keyword, by @specialize of 'Name' (removes 1 overlap))",
       R"(s { @specialize<Name, "let"> Name)"},
      {top + "s { \"let\" Name | Name }\n" + words,
       R"(Give "let" precedence over 'Name' (removes 1 overlap))", R"(@precedence { "let", Name } })"},
  };
  for (const auto& [text, title, result] : cases)
    EXPECT_THAT(afterFix(text, title), HasSubstr(result)) << text;
}

TEST(Fixes, NeverUsePrecedenceWhereLookaheadWouldDecide) {
  EXPECT_EQ(fixTitlesOf("S -> A x y | a x z\nA -> a"),
            "Inline 'A' (removes 1 conflict)\nDeclare %expect 1 (keeps 1 conflict)\n");
}

TEST(Fixes, MendAnAmbiguityThoughTheyAlsoSettleAConflictOfUnknownKind) {
  // No fixed number of tokens tells whether `p` is a `P`.
  const std::string undecided = "%left p\nS -> P + L x | p + L y\nP -> p\nL -> l | L l\n";
  EXPECT_THAT(fixTitlesOf(undecided), testing::Not(HasSubstr("Shift '+'")));
  EXPECT_THAT(fixTitlesOf(undecided + "S -> E\nE -> E + E | n"),
              HasSubstr("Make '+' left-associative (removes 2 conflicts, but loses the sentence: p + l x)"));
}

TEST(Fixes, NameASentenceThatTheyLoseAndAreNotApplied) {
  // The conflict on `else` is an ambiguity, but a `try` needs the reduction.
  const std::string text = "P -> S | try S else stop\nS -> if S | if S else S | x";
  EXPECT_THAT(fixTitlesOf(text),
              HasSubstr("(removes 1 conflict, but loses the sentence: try if x else stop)"));
  Document document("", text);
  const Mended mended = mend(document);
  EXPECT_TRUE(mended.edits.empty());
  EXPECT_THAT(mended.left.at(0).message, HasSubstr("loses the sentence"));
}

TEST(Fixes, OfALargeGrammarComeFromAJob) {
  std::string text = "%%\ne: e '+' e";
  for (int count = 0; count < 500; ++count) text += " | \"word" + std::to_string(count) + "\"";
  Document document("", text + ";");
  document.analyse();
  EXPECT_TRUE(allFixesOf(document).empty());
  document.finish();
  EXPECT_EQ(allFixesOf(document).at(0).title, "Make '+' left-associative (removes 1 conflict)");
  document.edit({0, 0}, "\n");
  document.analyse();
  EXPECT_TRUE(allFixesOf(document).empty());
}

TEST(Mending, GivesACalculatorItsUsualMeaning) {
  const std::string text = test::readFile(GLS_SOURCE_DIR "/tests/data/bison/calculator.y");
  Document document("calculator.y", text);
  const Mended mended = mend(document);
  EXPECT_THAT(document.text().view(), HasSubstr("%nonassoc THEN\n%nonassoc ELSE\n%left '<'\n%left '+' '-'\n"
                                                "%left '*' '/'\n%right UMINUS\n%right '^'\n%%"));
  EXPECT_EQ(rewrite::applied(text, mended.edits), document.text().view());
  EXPECT_EQ(conflictsByBison(std::string(document.text().view())), 0);
  EXPECT_TRUE(mended.left.empty());
}

std::string randomRules(std::mt19937& random) {
  constexpr std::array kSymbols{"s", "s", "a", "b", "'+'", "'-'", "'x'", "'y'"};
  std::string text = "%token '+' '-' 'x' 'y'\n%%\n";
  for (const char* head : {"s", "a", "b"}) {
    text.append(head).append(":");
    for (std::size_t alternatives = 1 + random() % 2; alternatives > 0; --alternatives) {
      for (std::size_t length = random() % 4; length > 0; --length)
        text.append(" ").append(kSymbols[random() % 8]);
      text += " |";
    }
    text += random() % 2 == 0 ? " 'x';\n" : " 'y';\n";
  }
  return text;
}

TEST(Mending, LosesNoShortSentenceOfRandomGrammars) {
  std::size_t changed = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const std::string text = randomRules(random);
    Document before("", text);
    Document after("", text);
    before.complete();
    const Mended mended = mend(after);
    ASSERT_EQ(rewrite::applied(text, mended.edits), after.text().view());
    if (mended.edits.empty()) continue;
    ++changed;
    Recogniser old(*before.automaton());
    Recogniser now(*after.automaton());
    for (const run::Sentence& sentence : run::sentencesUpTo(*before.grammar(), 5).list) {
      run::Sentence respelt;
      for (const SymbolId token : sentence)
        respelt.push_back(test::symbolNamed(*after.grammar(), before.grammar()->name(token)));
      ASSERT_GE(now.run(respelt).value_or(Acceptance::Outright),
                old.run(sentence).value_or(Acceptance::Rejected))
          << text << after.text().view() << show(*before.grammar(), sentence);
    }
  }
  EXPECT_GT(changed, 50U);
}

}  // namespace
}  // namespace gls::ide
