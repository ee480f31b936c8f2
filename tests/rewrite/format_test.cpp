#include "analysis/rewrite/format.hpp"

#include <gtest/gtest.h>

#include "analysis/rewrite/edits.hpp"
#include "tests/rewrite/read.hpp"

namespace gls::rewrite {
namespace {

std::string formatted(const std::string& text, std::optional<Span> within = {}) {
  const test::Read read(text);
  return applied(text, format(read.text, read.reader->tree(), read.dialect, within));
}

TEST(Format, MakesTheLayoutRegular) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"\n\nE->T  E'  \nE'->+ T E'|ε", "E  -> T E'\nE' -> + T E' | ε\n"},
      {"S→aSb|ab\r\n\r\n\r\n\r\n\r\nA→a", "S → aSb | ab\r\n\r\n\r\nA → a\r\n"},
      {"list ::= a\n|b\n         |  c\n", "list ::= a\n       | b\n       | c\n"},
      {"%token   A     B\n%%\na: A   B\n  | B ;\n%%\nint  x; ",
       "%token A B\n%%\na: A B\n | B ;\n%%\nint  x; "},
      {"  @top  T{a|( b )  * }\n\na[@name={x}]{\n\"x\"|\n      B {\n c<d,e>\n        f }\n  }  // done\n",
       "@top T { a | (b)* }\n\na[@name={x}] {\n  \"x\" |\n  B {\n    c<d, e>\n        f }\n}  // done\n"},
      // Tabs are four wide here, and the last action keeps its column.
      {"%%\na:\n  'a'\t\t\t{}\n| 'b' 'c'\t\t{}\n| 'd'\t\t\t{}\n|     'e'\t\t{}\n;\n",
       "%%\na:\n  'a'\t\t\t{}\n| 'b' 'c'\t\t{}\n| 'd'\t\t\t{}\n| 'e'\t\t\t{}\n;\n"},
      // The odd rule takes on the layout of the others.
      {"%%\na:\n\t  'a'\n\t| 'b'\n\t| 'c'\n\t| b\n\t;\nb :\n'x'\n  |'y'\n ;\n",
       "%%\na:\n\t  'a'\n\t| 'b'\n\t| 'c'\n\t| b\n\t;\nb:\n\t  'x'\n\t| 'y'\n\t;\n"},
      {"%%\na: 'a'      { x  ; }\n | 'b' 'c'  { y; }\n | 'd'   { z; }\n | 'e'{ f(  \n ); } /*  c  */\n ;\n",
       "%%\na: 'a'      { x  ; }\n | 'b' 'c'  { y; }\n | 'd'      { z; }\n | 'e' { f(  \n ); } /*  c  */\n "
       ";\n"},
  };
  for (const auto& [before, after] : cases) {
    EXPECT_EQ(formatted(before), after);
    EXPECT_EQ(formatted(after), after);
  }
}

TEST(Format, LeavesTablesAndBrokenRulesAlone) {
  for (const char* text :
       {"%%\na: 'a'\n    | 'b' {\n      f();\n    }\n    | 'c'\n    ;\n",
        "%token A    \"a\"\n%token LONG \"b\"\n%%\na: A LONG;\n", "%%\na:   'x  \n   |  'b' ;\nb: a;\n"})
    EXPECT_EQ(formatted(text), text);
}

TEST(Format, LeavesARuleThatWouldBeReadDifferently) {
  EXPECT_EQ(formatted("S->a|#b\n\nA->a"), "S->a|#b\n\nA -> a\n");
}

TEST(Format, KeepsToARange) {
  EXPECT_EQ(formatted("A->B \nB->C \nC->c ", Span{6, 11}), "A->B \nB -> C\nC->c ");
}

}  // namespace
}  // namespace gls::rewrite
