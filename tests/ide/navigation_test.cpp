#include <fmt/format.h>
#include <gmock/gmock.h>

#include "analysis/ide/navigation/outline.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/navigation/rename.hpp"
#include "tests/ide/marked.hpp"

namespace gls::test {
namespace {

void checkDefinitions(std::string_view text) {
  const Marked file(text);
  EXPECT_EQ(file.marking(ide::definitionsAt(file.source(), file.cursor)), file.expected);
}

TEST(Navigation, Definitions) {
  checkDefinitions("S -> ‸A b\n⟦A⟧ -> a\n⟦A⟧ -> c\n");
  checkDefinitions("⟦S⟧ → aS‸\n");
  checkDefinitions("S -> 'a' ‸B\n");
  checkDefinitions("%left N\n%token ⟦N⟧ \"number\"\n%%\ne: ‸\"number\";");
  checkDefinitions("%left ⟦NEG⟧\n%%\ne: '-' e %prec ‸NEG | 'a';");
  checkDefinitions("%nterm e\n%start ‸e\n%%\n⟦e⟧: 'a';");
  checkDefinitions("%%\ne: e '+' ⟦e⟧ { $$ = $1 + $‸3; } | 'a';");
  checkDefinitions("%%\ne: e[⟦left⟧] 'a' { $$ = $‸left; } | 'a';");
}

void checkAppearances(std::string_view text) {
  const Marked file(text);
  std::vector<Span> spans;
  for (const ide::Appearance& each : ide::appearancesAt(file.source(), file.cursor))
    spans.push_back(each.span);
  EXPECT_EQ(file.marking(spans), file.expected);
}

TEST(Navigation, Appearances) {
  checkAppearances("S -> ⟦‸A⟧* 'b' ⟦A⟧* (⟦A⟧ | ⟦A⟧)\n⟦A⟧ -> 'A'\n");
  checkAppearances("%accept ⟦a⟧⟦a⟧bb\nS → ⟦‸a⟧Sb | ε\n");
  checkAppearances("%token ⟦N⟧ ⟦\"n\"⟧\n%define api.prefix N\n%%\ne: ⟦‸N⟧ { $⟦N⟧; N; } | ⟦\"n\"⟧ 'N'; // N");
  checkAppearances("%%\ne: ⟦e⟧ 'a' { ⟦‸$1⟧ + ⟦@1⟧ + $2; } | 'a' { $1; };");
  checkAppearances("%%\ne: 'a'; /* ‸e */");
}

void checkRename(std::string_view text, std::string_view name, std::string_view expected) {
  const Marked file(text);
  const ide::Renaming renaming = ide::rename(file.document, file.cursor, name);
  EXPECT_EQ(renaming.refusal, "") << text;
  EXPECT_EQ(file.edited(renaming.edits), expected);
}

TEST(Rename, ChangesEachSpellingOfTheName) {
  checkRename("%start E'\n‸E' -> E′ a | b\n", "Rest", "%start Rest\nRest -> Rest a | b\n");
  checkRename("%accept id + id\n%left +\nE -> E + E | ‸id\n", "num",
              "%accept num + num\n%left +\nE -> E + E | num\n");
  checkRename("%accept aabb\nS → ‸aSb | ε\n", "c", "%accept ccbb\nS → cSb | ε\n");
  checkRename("‸S → aSb | ε\n", "Start", "Start → a Start b | ε\n");
  checkRename("%token if\nS -> ‘‸if’ S | 'x'\n", "when", "%token when\nS -> ‘when’ S | 'x'\n");
  checkRename("<‸a b> ::= x <a b> | x\n", "<c d>", "<c d> ::= x <c d> | x\n");
  checkRename("%token IF \"IF\"\n%left IF\n%%\ns: ‸IF { $IF; } | \"IF\" s %prec IF;", "K",
              "%token K \"IF\"\n%left K\n%%\ns: K { $K; } | \"IF\" s %prec K;");
  checkRename("%token IF _(\"IF\")\n%%\ns: IF { $IF; } | \"‸IF\" s;", "\"if\"",
              "%token IF _(\"if\")\n%%\ns: IF { $IF; } | \"if\" s;");
  checkRename("%%\ns: t { $‸t.x + @t + $[t]; }; t: 'a';", "a.b",
              "%%\ns: a.b { $[a.b].x + @[a.b] + $[a.b]; }; a.b: 'a';");
  checkRename("%%\n‸s: s[s] 'a' { $1; } | 'a';", "t", "%%\nt: t[s] 'a' { $1; } | 'a';");
  checkRename("%%\ns: 'a'[‸x] { $x; } | 'b'[x] { $x; };", "y", "%%\ns: 'a'[y] { $y; } | 'b'[x] { $x; };");
}

void checkRefusal(std::string_view text, std::string_view name, const std::string& reason) {
  const Marked file(text);
  const ide::Renaming renaming = ide::rename(file.document, file.cursor, name);
  EXPECT_THAT(renaming.refusal, testing::HasSubstr(reason)) << text;
  EXPECT_TRUE(renaming.edits.empty());
}

TEST(Rename, RefusesWhatWouldChangeTheGrammar) {
  checkRefusal("S -> ‸A b\nA -> a\n", "b", "'b' is taken: see line 1");
  checkRefusal("S -> ‸A b\nA -> a\n", " ", "empty");
  checkRefusal("S -> ‸A b\nA -> a\n", "x y", "split into other symbols");
  checkRefusal("S -> ‸a | b\n", "eps", "split into other symbols");
  checkRefusal("S -> ‸E E'\nE -> a\nE' -> b\n", "E′", "mean something else");
  checkRefusal("‸S → aSb | ab\n", "Start", "split into other symbols");
  checkRefusal("S ‸-> a\n", "b", "no name here");
  checkRefusal("%%\n‸s: 'a';", "2s", "ASCII letters");
  checkRefusal("%%\n‸s: 'a';", "error", "defined by the generator");
  checkRefusal("%%\ns: ‸error;", "oops", "defined by the generator");
  checkRefusal("%%\ns: ‸'a';", "b", "not a name");
  checkRefusal("%%\ns: ‸t 'a'[x] { $x; }; t: 'b';", "x", "mean something else");
}

std::string outline(std::string_view text) {
  const Marked file(text);
  const ide::Names names(file.source());
  std::string shown;
  for (const ide::OutlineEntry& entry : ide::outlineOf(names)) {
    shown += fmt::format("{}{}; ", std::string(entry.depth, '>'), entry.whole.in(file.text));
  }
  return shown;
}

TEST(Navigation, Outline) {
  EXPECT_EQ(outline("%token id\nS -> A id x\nA -> a\nS -> b\n"), "id; S -> A id x; A -> a; S -> b; ");
  EXPECT_EQ(outline("%token N \"n\"\n%left '+'\n%type <t> e\n%%\ne: N"), "N; '+'; e: N; ");
  EXPECT_TRUE(ide::matchesQuery("select_stmt", "SelSt"));
  EXPECT_FALSE(ide::matchesQuery("select_stmt", "stse"));
}

std::string calls(std::string_view text) {
  const Marked file(text);
  const ide::Names names(file.source());
  const ide::EntityId id = names.at(file.cursor)->entity;
  std::string shown;
  for (const auto& [other, spans] : ide::incomingCalls(names, id))
    shown += fmt::format("from {}×{} ", names.nameOf(other), spans.size());
  for (const auto& [other, spans] : ide::outgoingCalls(names, id))
    shown += fmt::format("to {}×{} ", names.nameOf(other), spans.size());
  return shown;
}

TEST(Navigation, Calls) {
  EXPECT_EQ(calls("S -> A A\n‸A -> a A\nS -> A\nA -> a\n"), "from S×3 from A×1 to a×2 to A×1 ");
  EXPECT_EQ(calls("%left X\n%%\n‸s: t %prec X; t: 'a';"), "to t×1 ");
}

std::string folds(std::string_view text) {
  const Marked file(text);
  std::string shown;
  for (const ide::Fold& fold : ide::foldsOf(file.source(), file.document.text())) {
    shown += fmt::format("{}-{}{} ", fold.firstLine, fold.lastLine, fold.comment ? "#" : "");
  }
  return shown;
}

TEST(Navigation, Folds) {
  EXPECT_EQ(folds("# a\n# b\nS -> a # c\n | b\nA -> a\n"), "0-1# 2-3 ");
  EXPECT_EQ(folds("%{\nint a;\n%}\n%token A\n%token B\n%%\ns:\n A {\n f();\n }\n;\n%%\nint b;\nint c;\n"),
            "0-1 3-4 6-10 7-8 12-13 ");
}

TEST(Navigation, Selections) {
  const Marked file("# top\nS -> 'a' ('b' ‸C | 'd') | 'e'\nC -> 'c'");
  std::vector<std::string_view> shown;
  for (const Span span : ide::selectionsAt(file.source(), file.cursor)) shown.push_back(span.in(file.text));
  EXPECT_THAT(shown, testing::ElementsAre("C", "'b' C", "('b' C | 'd')", "'a' ('b' C | 'd')",
                                          "S -> 'a' ('b' C | 'd') | 'e'", file.text));
}

TEST(Navigation, InLezer) {
  checkDefinitions("@top P { ‸list<a> }\n⟦list⟧<x> { x+ }\na { \"a\" }");
  checkDefinitions(
      "@precedence { ⟦plus⟧ @left }\n@top P { e }\ne { e !‸plus \"+\" e | N }\n@tokens { N { @digit } }");
  checkDefinitions("@top P { N }\n@tokens { N { ‸d+ } ⟦d⟧ { @digit } }");
  checkAppearances("@top P { l<x> m<x> }\nl[@name={⟦x⟧}]<⟦x⟧> { ⟦‸x⟧+ }\nm<x> { x }\nx { \"x\" }");
  checkAppearances("@top P { ⟦‸\"a\"⟧ b ⟦\"a\"⟧ }\nb { \"b\" }");
  checkRename("@top P { ‸l<\"a\"> l<\"b\"> }\nl<x> { x l<x>? }\nunused { l<\"c\"> }", "list",
              "@top P { list<\"a\"> list<\"b\"> }\nlist<x> { x list<x>? }\nunused { list<\"c\"> }");
  checkRename("@precedence { ‸p }\n@top P { !p \"a\" }", "P", "@precedence { P }\n@top P { !P \"a\" }");
  checkRefusal("@top P { l<a> }\nl<x> { x ‸a }\na { \"a\" }", "x", "mean something else");
  checkRefusal("@top P { ‸a b }\na { \"a\" }\nb { \"b\" }", "b", "is taken");
  checkRefusal("@top P { ‸\"a\" }", "b", "not a name");
  EXPECT_EQ(outline("@precedence { p }\n@top P { In { N } }\n@tokens { N { @digit } }"),
            "p; @top P { In { N } }; >In { N }; N { @digit }; ");
  EXPECT_EQ(calls("@top P { l<a> }\n‸l<x> { x a }\na { \"a\" }"), "from P×1 to a×1 ");
  EXPECT_EQ(folds("@top P {\n N\n}\n@tokens {\n N {\n  @digit\n }\n}"), "0-1 3-6 4-5 ");
}

}  // namespace
}  // namespace gls::test
