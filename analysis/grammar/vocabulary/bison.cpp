#include <array>

#include "analysis/grammar/vocabulary.hpp"

namespace gls {
namespace {

constexpr std::uint8_t kEitherSection = Keyword::kTop | Keyword::kBetweenRules;

constexpr auto kBisonDirectives = std::to_array<Keyword>({
    {"%token", R"(<type> NAME 300 "alias")",
     "Declares tokens. The type, the number and the alias are optional.", kEitherSection,
     Keyword::Takes::Terminals},
    {"%nterm", "<type> name", "Declares nonterminals, and the type of their values.", kEitherSection,
     Keyword::Takes::Nonterminals},
    {"%type", "<type> name", "Gives the values of these symbols a type.", kEitherSection,
     Keyword::Takes::Symbols},
    {"%left", "'+' '-'", "One level of precedence: a - b - c is (a - b) - c. Later lines bind tighter.",
     kEitherSection, Keyword::Takes::Terminals},
    {"%right", "'='", "One level of precedence: a = b = c is a = (b = c). Later lines bind tighter.",
     kEitherSection, Keyword::Takes::Terminals},
    {"%nonassoc", "'<' '>'", "One level of precedence: a < b < c is an error. Later lines bind tighter.",
     kEitherSection, Keyword::Takes::Terminals},
    {"%precedence", "NEG", "One level of precedence without associativity: a tie stays a conflict.",
     kEitherSection, Keyword::Takes::Terminals},
    {"%start", "name", "Names the start symbols. Without it, the first rule's left side is.", kEitherSection,
     Keyword::Takes::Nonterminals},
    {"%destructor", "{ free($$); } <type> name",
     "Code that releases a value which the parser throws away, as in error recovery.", kEitherSection,
     Keyword::Takes::Symbols},
    {"%printer", "{ code } <type> name", "Code that shows a value in the parser's trace.", kEitherSection,
     Keyword::Takes::Symbols},
    {"%default-prec", "", "A rule without %prec has the precedence of its last token. This is the default.",
     kEitherSection},
    {"%no-default-prec", "", "A rule has a precedence only if %prec gives it one.", kEitherSection},
    {"%code", "requires { code }", "Code for the generated files. The optional word says where it goes.",
     kEitherSection, Keyword::Takes::Other, "requires provides top imports"},
    {"%union", "{ int number; }", "The types that values can have. A <type> names one of its members.",
     kEitherSection, Keyword::Takes::Members},
    {"%expect", "1",
     "Allows exactly this many shift/reduce conflicts, in the grammar or in this alternative.",
     Keyword::kTop | Keyword::kInRule},
    {"%expect-rr", "1", "Allows exactly this many reduce/reduce conflicts. It needs %glr-parser.",
     Keyword::kTop | Keyword::kInRule},
    {"%prec", "NEG", "Gives this alternative the precedence of a token other than its last.",
     Keyword::kInRule, Keyword::Takes::Terminals},
    {"%empty", "", "Says that this alternative is empty on purpose.", Keyword::kInRule},
    {"%dprec", "2", "Of two GLR parses of the same text, the one with the higher number wins.",
     Keyword::kInRule},
    {"%merge", "<function>", "The function that joins the values of two GLR parses of the same text.",
     Keyword::kInRule},
    {"%define", "variable value", "Sets one of the generator's options.", Keyword::kTop,
     Keyword::Takes::Variable},
    {"%glr-parser", "", "At a conflict the parser tries all actions side by side."},
    {"%debug", "", "Builds tracing into the parser, as does %define parse.trace."},
    {"%header", R"("parser.h")", "Also writes a header with the tokens and types. The name is optional."},
    {"%file-prefix", R"("name")", "What the names of the generated files begin with."},
    {"%initial-action", "{ code }",
     "Runs before each parse. Its $$ and @$ are those of the first lookahead."},
    {"%language", R"("c++")", "The language of the generated parser.", Keyword::kTop, Keyword::Takes::Other,
     R"("c" "c++" "d" "java")"},
    {"%lex-param", "{ type name }", "A further argument that the parser passes to the lexer."},
    {"%parse-param", "{ type name }", "A further parameter of the parser, which actions can use."},
    {"%param", "{ type name }", "Both %lex-param and %parse-param."},
    {"%locations", "", "Keeps track of where each symbol stands in the input, for @1 and @$."},
    {"%no-lines", "", "Leaves #line out of the generated code."},
    {"%nondeterministic-parser", "",
     "Keeps the actions that lose a conflict, for a skeleton that tries them."},
    {"%output", R"("parser.c")", "The name of the generated parser's file."},
    {"%require", R"("3.8")", "The oldest Bison that may read this file."},
    {"%skeleton", R"("lalr1.cc")", "The template from which the parser's code is made.", Keyword::kTop,
     Keyword::Takes::Other, R"("yacc.c" "glr.c" "lalr1.cc" "glr.cc" "glr2.cc" "lalr1.d" "lalr1.java")"},
    {"%token-table", "", "Puts the names of the symbols into the parser, as yytname."},
    {"%verbose", "", "Also writes a report of the states and conflicts."},
    {"%yacc", "", "Behaves as POSIX yacc does, in the names of the files too."},

    {"%term", "NAME", "An old spelling of %token.", Keyword::kNowhere, Keyword::Takes::Terminals},
    {"%binary", "'<'", "An old spelling of %nonassoc.", Keyword::kNowhere, Keyword::Takes::Terminals},
    {"%defines", R"("parser.h")", "An old spelling of %header.", Keyword::kNowhere},
    {"%error-verbose", "", "An old spelling of %define parse.error verbose.", Keyword::kNowhere},
    {"%fixed-output-files", "", R"(An old spelling of %output "y.tab.c".)", Keyword::kNowhere},
    {"%name-prefix", R"("base_yy")",
     "Replaces yy in the parser's names. %define api.prefix renames types too.", Keyword::kNowhere},
    {"%pure-parser", "", "An old spelling of %define api.pure.", Keyword::kNowhere},
});

constexpr Keyword bisonVariable(std::string_view name, std::string_view values, std::string_view meaning) {
  return {.name = name, .arguments = {}, .meaning = meaning, .values = values};
}

constexpr std::string_view kTrueOrFalse = "true false";

constexpr std::array kBisonVariables{
    bisonVariable("api.filename.type", "", "C++: the type of the file name in a position."),
    bisonVariable("api.header.include", "", "C: how the parser includes its own header."),
    bisonVariable("api.location.file", "none", "C++: the file for the position and location classes."),
    bisonVariable("api.location.include", "", "C++: how the file of the location class is included."),
    bisonVariable("api.location.type", "", "A type of your own for locations."),
    bisonVariable("api.namespace", "", "C++: the namespace of the parser."),
    bisonVariable("api.package", "", "Java: the package of the parser."),
    bisonVariable("api.parser.abstract", kTrueOrFalse, "Java: the parser's class is abstract."),
    bisonVariable("api.parser.annotations", "", "Java: annotations of the parser's class."),
    bisonVariable("api.parser.class", "", "The name of the parser's class."),
    bisonVariable("api.parser.extends", "", "Java and D: the base of the parser's class."),
    bisonVariable("api.parser.final", kTrueOrFalse, "Java: the parser's class is final."),
    bisonVariable("api.parser.implements", "", "Java and D: the interfaces of the parser's class."),
    bisonVariable("api.parser.public", kTrueOrFalse, "Java: the parser's class is public."),
    bisonVariable("api.position.type", "", "Java and D: a type of your own for positions."),
    bisonVariable("api.prefix", "", "Replaces yy and YY in the generated names."),
    bisonVariable("api.pure", "full true false", "C: the parser keeps no global state, so it is reentrant."),
    bisonVariable("api.push-pull", "pull push both",
                  "Whether the parser asks for tokens, or is handed them."),
    bisonVariable("api.symbol.prefix", "", "What the names of the symbol kinds begin with."),
    bisonVariable("api.token.constructor", kTrueOrFalse, "C++ and D: the lexer returns whole symbols."),
    bisonVariable("api.token.prefix", "", "What the tokens' names begin with in the generated code."),
    bisonVariable("api.token.raw", kTrueOrFalse, "Tokens have the parser's own numbers; no 'c' literals."),
    bisonVariable("api.value.automove", kTrueOrFalse, "C++: each $1 is moved from."),
    bisonVariable("api.value.type", "union union-directive variant",
                  "The type of values, or how it is made."),
    bisonVariable("api.value.union.name", "", "C: the tag of the union of values."),
    bisonVariable("lr.default-reduction", "most consistent accepting",
                  "The states that reduce without a look at the next token."),
    bisonVariable("lr.keep-unreachable-state", kTrueOrFalse, "Keeps the states that precedence cuts off."),
    bisonVariable("lr.type", "lalr ielr canonical-lr",
                  "How the states are built. ielr has no conflict that canonical LR(1) lacks."),
    bisonVariable("parse.assert", kTrueOrFalse,
                  "C++: checks at run time that values are used by their type."),
    bisonVariable("parse.error", "simple detailed verbose custom", "How much a syntax error's message says."),
    bisonVariable("parse.lac", "none full", "Tries a token out before reducing, for exact error messages."),
    bisonVariable("parse.trace", kTrueOrFalse, "Builds tracing into the parser."),
};

constexpr auto kBisonReserved = std::to_array<std::string_view>({"error", "YYEOF", "YYerror", "YYUNDEF"});

}  // namespace

constinit const Vocabulary kBisonVocabulary{
    .layout = Vocabulary::Layout::Sections,
    .directives = kBisonDirectives,
    .variables = kBisonVariables,
    .reserved = kBisonReserved,
    .nameRule = "a name has ASCII letters, _ and . and, after its first character, digits and -",
    .hasValues = true,
    .bracketed = ".-",
};

}  // namespace gls
