#include <gtest/gtest.h>

#include "analysis/syntax/bison/syntax.hpp"
#include "analysis/text/text.hpp"

namespace gls::bison {
namespace {

TEST(BisonSyntax, ReadsAgainOnlyWhatAnEditTouched) {
  std::string content = "%%\n";
  for (int rule = 0; rule < 2000; ++rule)
    content += "r" + std::to_string(rule) + " : a b { f($1); } /* c */ ;\n";
  const auto rule = static_cast<Offset>(content.find("r1000 "));

  struct Case {
    std::string_view before, typed;
    bool sameTokens;
  };
  for (const auto& [before, typed, sameTokens] : std::initializer_list<Case>{{" b", " ", true},
                                                                             {"c */", "more ", true},
                                                                             {"f(", "g(); ", true},
                                                                             {");", ", $2", false},
                                                                             {"1)", "2", false},
                                                                             {" b", "x", false},
                                                                             {";\n", "| a ", false}}) {
    Text text(content);
    Syntax syntax;
    syntax.update(text.view(), std::nullopt);
    const auto at = static_cast<Offset>(content.find(before, rule));
    const Change change = text.replace({at, at}, typed);
    const Syntax::Update update = syntax.update(text.view(), change);
    EXPECT_EQ(update.sameTokens, sameTokens) << typed;
    EXPECT_LE(update.tokensLexed, 8) << typed;
    EXPECT_LE(update.nodesParsed, 8) << typed;
  }
}

}  // namespace
}  // namespace gls::bison
