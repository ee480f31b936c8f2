#include <gmock/gmock.h>

#include "analysis/grammar/dialect.hpp"
#include "tests/support/grammars.hpp"

namespace gls::test {
namespace {

using testing::HasSubstr;

TEST(BisonReader, FindsNoErrorInValidFiles) {
  for (const std::string& text : dataFiles("bison", ".y")) {
    const Reading reading = readText(text);
    EXPECT_TRUE(reading.grammar) << text;
    EXPECT_THAT(marksOf(reading, text), testing::Not(HasSubstr("E("))) << text;
  }
}

TEST(BisonReader, ReadsRulesAsBisonDoes) {
  for (const auto& [text, rules] : std::initializer_list<std::array<std::string_view, 2>>{
           {"%%\ns: t; | 'a';; t /* c */ [x]: '\\141'", "s → t; s → 'a'; t → 'a'"},
           {"%%\ns: 'a' { \"}\" '}' /* } */ // }\n } ;\n%%\n} {", "s → 'a'"},
           {"%%\ns: {} {$$;} {} {}[m] 'a' {$3; $m; @1;}",
            "$@1 → ε; @2 → ε; @3 → ε; @4 → ε; s → $@1 @2 @3 @4 'a'"},
           {"%token A _(\"a\")\n%%\ns: A \"a\"; %token B; s: B", R"(s → "a" "a"; s → B)"},
           {"%language \"java\"\n%type <Ast.Node> s\n%%\ns: 'a' {}", "s → 'a'"},
           {"%union { int unit; }\n%type <unit> s\n%%\ns: 'a' {}", "s → 'a'"}}) {
    EXPECT_EQ(rulesOf(readText(text)), rules);
    EXPECT_EQ(marksOf(readText(text), text), "") << text;
  }
}

TEST(BisonReader, MarksWhatBisonRefusesAndReadsOn) {
  for (const auto& [text, marks, rules] : std::initializer_list<std::array<std::string_view, 3>>{
           {"%tokn A\n%%\ns: 'a'", "E(%tokn)", "s → 'a'"},
           {"%token A 1 B 1\n%%\ns: A B", "E(1)", "s → A B"},
           {"%printer {} <a> <*>\n%destructor {} <a>\n%printer {} <a> <> <*>\n%%\ns: 'a'", "E(<a>) E(<*>)",
            "s → 'a'"},
           {"%language \"cobol\"\n%type <*> s\n%%\ns: 'a'", "E(\"cobol\") E(<*>)", "s → 'a'"},
           {"%%\ns: 'a' %prec s | %empty u", "E(s) E(%empty) E(u)", "s → 'a'; s → u"},
           {"%%\ns: t;\nt\nu: 'a'", "E(t) E(t)", "s → t; u → 'a'"},
           {"%%\ns: ação; ação: 'a'", "E(ação) E(ação)", "s → ação; ação → 'a'"},
           // Files for a preprocessor, and for the first yacc.
           {"@PURE@\n%token A ID(A) \"a\"\n%%\ns: A", "E(@PURE@) E(ID(A))", "s → \"a\""},
           {"%%\ns<node>: ~c~t;\nt: 'a' ={ f(); }", "E(<node>) E(~c~) E(=)", "s → t; t → 'a'"},
           // As editors and PDFs leave them.
           {"\uFEFF%%\ns:\u00A0'a'\u00A0'−' ‘b’", "W(\uFEFF) W(\u00A0) W('−') W(‘b’)", "s → 'a' '-' 'b'"},
           {"%glr–parser\n%%\ns: a–b; a-b: 'c'", "W(%glr–parser)", "s → a-b; a-b → 'c'"},
           {"%%\rs: 'a' // c\r | 'b'\r", "W(// c)", "s → 'a'; s → 'b'"},
           {"%%\r\ns: 'a' // c\r\n | 'b'", "", "s → 'a'; s → 'b'"}}) {
    EXPECT_EQ(marksOf(readText(text), text), marks);
    EXPECT_EQ(rulesOf(readText(text)), rules);
  }
  const Reading marked = readText("%%\ns: 'a'", {.encoding = {.byteOrderMark = true}});
  EXPECT_THAT(marked.diagnostics.at(0).message, HasSubstr("byte-order mark"));
}

/// The errors are those of Bison 3.8.2.
TEST(BisonReader, ChecksValueReferences) {
  for (const auto& [text, marks] : std::initializer_list<std::array<std::string_view, 2>>{
           {"%%\ns: 'a' {$2; @2; $0; $-3; $1; $$; @$; \"$3\"; /* $4 */ $99999999999}",
            "E($2) E(@2) E($99999999999)"},
           {"%union {}\n%%\ns: 'a' {$1; $$; @1; $0; $<i>1; $<i>$}", "E($1) E($$) E($0)"},
           {"%type <i> s\n%%\ns: 'a' {$$} <i>{$$} {$2; $<i>2; $3; $4; $$}", "E($$) E($2) E($4)"},
           {"%%\ns: 'a' {$1}; %token <i> X;", "E($1)"},
           {"%%\ns: 'a' {$1} | 'b' {$<i>1} | 'c' {$1}", "E($<i>1) E($1)"},
           {"%glr-parser\n%%\ns: 'a' %merge <f> {$1}", ""},
           {"%token <i> A \"a\"\n%%\ns: \"a\" {$1; $A} | A {$A.x; $<v<i>>1}", "E($A) E($<v<i>>1)"},
           {"%token A\n%%\ns: A A s {$A; @s; $B} | A[x] {$A; $x} | A[y] A {$A}",
            "E($A) E(@s) E($B) E($A) W($A)"},
           {"%token A B\n%%\ns: A {$s; $A; $B; $m}[m] B {$m; $s}", "E($s) E($B)"},
           {"%token a.b\n%%\ns: a.b {$a.b; $[a.b]}", "E($a.b)"}}) {
    EXPECT_EQ(marksOf(readText(text), text), marks) << text;
  }
}

TEST(BisonReader, ListsValueReferences) {
  const std::string_view text =
      "%token <i> A a.b\n%type <n> s\n%%\ns: A[x] <m>{$$} a.b {$s; $x.f; $2; @[a.b]; $<t>0; $9}";
  const auto reader = dialectNamed("bison")->makeReader();
  const auto grammar = reader->read(text, std::nullopt, {}).grammar;
  std::vector<std::string> listed;
  for (const ValueReference& each : reader->valueReferences(text, {0, static_cast<Offset>(text.size())})) {
    listed.push_back(std::string(each.span.in(text)) + "," + std::string(each.name.in(text)) + "," +
                     (each.position ? std::to_string(*each.position) : "") + "," +
                     (each.symbol.valid() ? grammar->name(each.symbol) : "") + "," +
                     std::string(each.target.in(text)) + "," + each.type + (each.byLabel ? ",label" : ""));
  }
  EXPECT_THAT(listed,
              testing::ElementsAre("$$,,,@1,{$$},m", "$s,s,,s,s,n", "$x,x,1,A,x,i,label", "$2,,2,@1,{$$},m",
                                   "@[a.b],a.b,3,a.b,a.b,", "$<t>0,,0,,,t", "$9,,,,,"));
}

TEST(BisonReader, KeepsTheGrammarWhileAMarkIsLeftOpen) {
  // Each ^ is a place to type at.
  std::string clean =
      "^%token A ^B^\n%%\n"
      "^s : ^t ^u^ { ^f($1); ^} ^| A^\n"
      "  ^| t { ^g(); } ^B ^{\n      ^if (x) { ^h($3); }\n    }^\n  ;\n"
      "t : A^ ;\n"
      "u : ^B^ { \"}\"; }\n%%\nint main() { /* two */ }\n";
  std::vector<std::size_t> offsets;
  for (std::size_t at = clean.find('^'); at != clean.npos; at = clean.erase(at, 1).find('^'))
    offsets.push_back(at);
  const std::string rules = rulesOf(readText(clean));
  for (const std::string_view mark : {" { ", " ' ", " /* "}) {
    for (const std::size_t at : offsets) {
      const std::string text = std::string(clean).insert(at, mark);
      const Reading reading = readText(text);
      EXPECT_EQ(rulesOf(reading), rules) << text;
      EXPECT_EQ(reading.diagnostics.size(), 1) << marksOf(reading, text) << text;
    }
  }
}

TEST(BisonReader, FoldsAFaultThatRepeats) {
  std::string text = "%%\n";
  for (int line = 0; line < 100; ++line) text += "s: 'a' ={ f(); }\n";
  const Reading reading = readText(text);
  ASSERT_EQ(reading.diagnostics.size(), 20);
  EXPECT_THAT(reading.diagnostics.back().notes, testing::ElementsAre("and 80 more like this below"));
  EXPECT_EQ(reading.diagnostics.back().fixes.at(0).edits.size(), 81);
}

TEST(OtherNotation, GetsOneDiagnosticThatNamesTheTool) {
  std::string jison = "%%\ns:";
  for (char name = 'A'; name <= 'Z'; ++name) jison += {' ', name};
  for (const auto& [text, tool] : std::initializer_list<std::array<std::string_view, 2>>{
           {"%token_type {int}\nexpr(A) ::= NUM(B). { A = B; }", "Lemon"},
           {"class Calc\nrule\n  exp: NUM\nend", "Racc"},
           {"%name calc\n%tokentype { Token }\n%%\nExp : int { $1 }", "Happy"},
           {"%token <int> INT\n%start <int> main\n%%\nmain: i = INT { i }", "Menhir"},
           {"%lex\n%%\n\\d+ return 'N'\n/lex\n%%\ne: N;", "Jison"},
           {jison, "Jison"},
           {"Package calc;\nTokens\n n = 'n';\nProductions\n e = n;", "SableCC"},
           {"%terminals N;\n%goal e;\ne = N;", "Beaver"},
           {"grammar Calc;\ne : N ;", "ANTLR"},
           {"Sum <- Num ('+' Num)*", "PEG"}}) {
    const Reading reading = readText(text);
    ASSERT_EQ(reading.diagnostics.size(), 1) << text;
    EXPECT_EQ(reading.diagnostics[0].code, code::kOtherNotation);
    EXPECT_THAT(reading.diagnostics[0].message, HasSubstr(tool));
    EXPECT_THAT(marksOf(reading, text), testing::Not(HasSubstr("E(")));
  }
}

}  // namespace
}  // namespace gls::test
