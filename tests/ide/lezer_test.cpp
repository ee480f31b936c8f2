#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <sstream>

#include "analysis/grammar/glossary.hpp"
#include "analysis/ide/document.hpp"
#include "tests/support/process.hpp"

namespace gls::ide {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

/// Each as "code at `text`: message".
std::vector<std::string> lezerFindings(const Document& document) {
  std::vector<std::string> lines;
  for (const Diagnostic& each : document.diagnostics()) {
    lines.push_back(std::string(each.code) + " at `" + std::string(each.span.in(document.text().view())) +
                    "`: " + each.message);
  }
  return lines;
}

std::vector<std::string> lezerFindings(std::string text) {
  Document document("a.grammar", std::move(text));
  document.complete();
  return lezerFindings(document);
}

std::string lezerCalculator() { return test::readFile(GLS_SOURCE_DIR "/examples/calculator.lezer.grammar"); }

TEST(Lezer, ScansNothingAtAStartThatOnlyReduces) {
  EXPECT_THAT(lezerFindings(R"(@top P { t* } t { } @skip { a | b | C } @skip {} { C { "c" "d" } })"
                            R"( @tokens { a { " "+ } b { " " } })"),
              ElementsAre(HasSubstr("cyclic at")));
}

TEST(Lezer, GivesTheGeneratorsVerdictOnEachTrap) {
  const std::string folder = GLS_SOURCE_DIR "/tests/data/lezer/";
  std::istringstream table(test::readFile(folder + "verdicts.tsv"));
  std::size_t rows = 0;
  for (std::string file, expected; table >> file >> expected;) {
    if (rows++ == 0) continue;
    Document document(file, test::readFile(folder + file));
    document.complete();
    std::string found = "ok";
    for (const Diagnostic& each : document.diagnostics()) {
      if (each.severity != Severity::Error || found == "conflict") continue;
      found = each.code.ends_with("-reduce")     ? "conflict"
              : each.code == code::kTokenOverlap ? "overlap"
                                                 : "error";
    }
    EXPECT_EQ(found, expected) << file;
  }
  EXPECT_GT(rows, 50);
}

TEST(Lezer, PutsEachFaultOnTheTextThatWasTyped) {
  const std::vector<std::pair<const char*, const char*>> cases{
      {R"(@top T { E } E { E ("+" | "-") "!"? E | "n" })",
       R"(shift-reduce at `E ("+" | "-") "!"? E`: shift/reduce conflict on "+" and "-")"},
      {R"(@top T { E } E { E Op { "+" | "-" } E | "n" })", R"(shift-reduce at `E Op { "+" | "-" } E`)"},
      {R"(@top T { Id | "if" } @tokens { Id { $[a-z]+ } })",
       R"(token-overlap at `"if"`: tokens "if" and 'Id' overlap: both match "if")"},
      {R"(@top T { N | F } @tokens { N { @digit+ } F { @digit+ "." } })", R"(the text "0." begins with "0")"},
      {R"(@top T { "a" | "b" } @tokens { @conflict { "a" "b" } })", "they are declared to conflict"},
      {R"(@top T { A "b" } @skip { " " } @skip {} { A { "a" "c"? } })", R"(skip-set at `"a" "c"?`)"},
      {R"(@top T { (a | "b")* } @local tokens { a { "a" } })", "token-group at `a`"},
      {R"(@top T { A B } @tokens { A { "a" } B { "b" } @precedence { A B } @precedence { B A } })",
       "each have precedence over the other"},
      {R"(@top T { X | A } @tokens { A { "a" } } @external tokens x from "x" { X @conflict { A } })",
       "token-group at `A`"},
      {R"(@top T { statment } statement { "a" })", "did you mean 'statement'?"},
      {R"(@top T { !plus "a" })", "undefined-symbol at `plus`"},
      {R"(@top T { "a" } u { nowhere })", "unreachable at `u`: rule 'u' is never used"},
      {R"(@top T { a } a { "a" } a { "b" })", "'a' is defined twice"},
      {R"(@top T { a<"x", "y"> } a<p> { p })", "'a' takes 1 argument, but is given 2"},
      {R"(@top T { A } A[name=B] { "a" })", "did you mean '@name'?"},
      {R"(@top T { g } g[@isGroup=G] { A A } A { "a" })", "'g' cannot define a group"},
      {R"(@top T { $[a-z] })", "token-rule at `$[a-z]`"},
      {R"(@top T { a } @tokens { a { "a"? } })", "token 'a' can match the empty text"},
      {R"(@top T { a } @tokens { a { "(" a? "]" } })", "only as the last thing"},
      {R"(@top T { @specialize<a, "x"> @extend<a, "x"> } @tokens { a { _ } })",
       "already made a token of 'a' by @specialize"},
      {R"(@top T { "a" | })", "syntax at `|`"},
      {R"(@tokens { a { "a" } })", "the grammar has no @top rule"},
      {R"(@top T { A } A { "a"? "b"? "c"? "d"? "e"? "f"? "g"? })",
       "many-productions at `A`: 'A' expands to 128 productions"},
      {R"(@top T { A } A { a? a? a? a? a? a? a? a? a? a? a? a? a? a? a? a? } a { "a" })", "limit at `A`"},
      {R"(@top T { grow<"a"> } grow<x> { "b" | grow<(x "a")> })",
       "limit at `grow`: 'grow' has more than 2000 instances"},
      {R"(@top T { grow<"a"> } grow<x> { x | grow<(x x)> })", "limit at `grow`"},
      {R"(@top T { t<"a"> } @tokens { t<x> { x t<(x x)> } })", "limit at `t`"},
      {R"(@top T { t } @tokens { t { $[ab]* "a" s s s s s } s { $[ab] $[ab] $[ab] $[ab] $[ab] } })",
       "limit at `@tokens`"},
  };
  for (const auto& [text, finding] : cases)
    EXPECT_THAT(lezerFindings(text), ElementsAre(HasSubstr(finding))) << text;
}

TEST(Lezer, AmbiguityNamesTravelInTheGeneratorsOrder) {
  const std::string rest =
      R"( P { X "x" "p" } Q { X ~m "x" "q" } X { Y } Y { "k" } R { Z ~m "x" "r" } Z { "k" })";
  EXPECT_THAT(lezerFindings("@top T { S } S { P | Q | R }" + rest), IsEmpty());
  EXPECT_THAT(lezerFindings("@top T { S } S { Q | P | R }" + rest), ElementsAre(HasSubstr("reduce-reduce")));
}

TEST(Lezer, ABrokenLineSpoilsOnlyItself) {
  for (const char* broken :
       {"A { \"a\"\n", "A { (\"a\" }\n", "A { \"a }\n", "A { \"a\" } }\n", "A[@name= { \"a\" }\n",
        "A { \"a\" # }\n", "A { \"a\" }\n@tokens {\n  t { \"t\" }\n",
        "A { \"a\" }\n@precedence { p @lft }\n"}) {
    const std::string text = std::string("@top T { A E }\n") + broken + "E { E \"+\" E | \"n\" }\n";
    const std::vector<std::string> findings = lezerFindings(text);
    EXPECT_THAT(findings, testing::Contains(HasSubstr("syntax at"))) << text;
    EXPECT_THAT(findings, testing::Contains(HasSubstr("shift-reduce at `E \"+\" E`"))) << text;
    EXPECT_LE(findings.size(), 3) << text;
  }
}

TEST(Lezer, ARemovedMarkerShowsAtOnceAndBuildsNoState) {
  Document document("a.grammar", lezerCalculator());
  document.complete();
  EXPECT_THAT(lezerFindings(document), IsEmpty());
  document.edit({0, 0}, "// a comment\n");
  EXPECT_EQ(document.analyse(), lr::Work{});
  EXPECT_TRUE(document.summary().complete);

  const auto marker = static_cast<Offset>(document.text().view().find("!plus"));
  document.edit({marker, marker + 5}, "");
  EXPECT_EQ(document.analyse().statesExpanded, 0);
  EXPECT_FALSE(document.summary().complete);
  EXPECT_THAT(lezerFindings(document), ElementsAre(HasSubstr(R"(shift/reduce conflict on "+" and "-")")));
  document.complete();
  EXPECT_EQ(document.construction().markedAutomaton()->work().statesExpanded, 0);
}

TEST(Lezer, HoverSpeaksInTheAuthorsTerms) {
  Document document("a.grammar", lezerCalculator());
  document.complete();
  for (const auto& [place, words] :
       {std::pair{"Sum {", "Sum: expands to 2 productions"},
        {"kw<word>", "it is inlined"},
        {"plus (", "precedence 2 of 2 (the first binds tightest), left-associative"},
        {"list<expression>", "ArgList → \"(\" • list<expression> \")\""},
        {"kw<\"let\">", "Assignment → • \"let\" Name"}}) {
    const std::optional<Hover> hover = document.hover(document.text().view().find(place));
    ASSERT_TRUE(hover) << place;
    std::string text;
    for (const HoverBlock& block : hover->blocks) text += block.text + "\n";
    EXPECT_THAT(text, HasSubstr(words));
  }
}

TEST(Lezer, TheGlossaryHasEveryName) {
  Document document("a.grammar", lezerCalculator() + "unused<Name> { Name ~either Number ~either }");
  document.analyse();
  const Glossary& glossary = *document.grammar()->glossary();
  std::map<std::pair<std::string, Definition::Kind>, std::size_t> counts;
  for (const syntax::Token& token : document.tree().tokens) {
    if (token.kind != syntax::TokenKind::Name) continue;
    const Reference* reference = glossary.at(token.span.begin);
    ASSERT_NE(reference, nullptr) << token.span.in(document.text().view());
    const Definition& definition = glossary.definitions[reference->definition];
    EXPECT_EQ(definition.name, token.span.in(document.text().view()));
    ++counts[{definition.name, definition.kind}];
  }
  EXPECT_EQ((counts[{"Name", Definition::Kind::Token}]), 5);
  EXPECT_EQ((counts[{"Name", Definition::Kind::Parameter}]), 2);
  EXPECT_EQ((counts[{"word", Definition::Kind::Parameter}]), 3);
}

}  // namespace
}  // namespace gls::ide
