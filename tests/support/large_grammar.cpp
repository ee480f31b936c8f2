#include "tests/support/large_grammar.hpp"

#include <fmt/format.h>

#include <random>

namespace gls::test {
namespace {

constexpr std::size_t kKeywords = 500;
/// The keywords below it cannot be names.
constexpr std::size_t kReserved = 100;

constexpr const char* kOperators = R"(%token ID NUMBER
%left OR
%left AND
%right NOT
%nonassoc '<' '>' '='
%left '+' '-'
%left '*' '/' '%'
%%
script
  : statement ';'
  | script statement ';'
  ;
expr
  : NUMBER
  | name
  | name '(' exprs ')'
  | '(' expr ')'
  | NOT expr
)";

}  // namespace

std::string largeGrammar(std::size_t scale) {
  std::string text;
  const auto add = [&]<class... Arguments>(fmt::format_string<Arguments...> format,
                                           Arguments&&... arguments) {
    fmt::format_to(std::back_inserter(text), format, std::forward<Arguments>(arguments)...);
  };
  for (std::size_t keyword = 0; keyword < kKeywords; ++keyword) add("%token K{}\n", keyword);
  text += kOperators;
  for (const char* infix : {"OR", "AND", "'<'", "'>'", "'='", "'+'", "'-'", "'*'", "'/'", "'%'"}) {
    add("  | expr {} expr {{ $$ = join($1, $3); }}\n", infix);
  }
  text += "  ;\nexprs\n  : expr\n  | exprs ',' expr\n  ;\nname\n  : ID\n  | keyword\n  ;\nkeyword\n";
  for (std::size_t keyword = kReserved; keyword < kKeywords; ++keyword)
    add("  {} K{}\n", keyword == kReserved ? ':' : '|', keyword);

  const std::size_t statements = (340 * scale - 42) * 10 / 9;
  text += "  ;\nstatement\n";
  for (std::size_t at = 0; at < statements; ++at) add("  {} statement{}\n", at == 0 ? ':' : '|', at);
  text += "  ;\n";
  std::mt19937 random(1);
  const auto keywordFrom = [&](std::size_t first, std::size_t count) { return first + random() % count; };
  for (std::size_t at = 0; at < statements; ++at) {
    add("statement{0}\n  : K{1} K{2} name options{0}\n  ;\n", at, at % 20,
        kReserved + at / 20 % (kKeywords - kReserved));
    add("options{0}\n  : %empty\n  | options{0} option{0}\n  ;\n", at);
    add("option{}\n  : K{}\n", at, keywordFrom(20, 16));
    add("  | K{} K{} {{ note($1); }}\n", keywordFrom(36, 16), keywordFrom(0, kKeywords));
    add("  | K{} NUMBER\n", keywordFrom(52, 16));
    add("  | K{} {}\n", keywordFrom(68, 16), at % 2 == 0 ? "name" : "ID");
    add("  | K{} {}\n  ;\n", keywordFrom(84, 16), at % 3 == 0 ? "expr" : "NUMBER ID");
  }
  return text;
}

}  // namespace gls::test
