#include <array>

#include "analysis/grammar/vocabulary.hpp"

namespace gls {
namespace {

constexpr auto kBnfDirectives = std::to_array<Keyword>({
    {"%token", "id num", "Declares terminals. A declared word is never split into letters.", Keyword::kTop,
     Keyword::Takes::Terminals},
    {"%start", "S", "Names the start symbol. Without it, the first rule's left side is.", Keyword::kTop,
     Keyword::Takes::Nonterminals},
    {"%left", "+ -", "One level of precedence: a - b - c is (a - b) - c. Later lines bind tighter.",
     Keyword::kTop, Keyword::Takes::Terminals},
    {"%right", "^", "One level of precedence: a ^ b ^ c is a ^ (b ^ c). Later lines bind tighter.",
     Keyword::kTop, Keyword::Takes::Terminals},
    {"%nonassoc", "< >", "One level of precedence: a < b < c is an error. Later lines bind tighter.",
     Keyword::kTop, Keyword::Takes::Terminals},
    {"%precedence", "else", "One level of precedence without associativity: a tie stays a conflict.",
     Keyword::kTop, Keyword::Takes::Terminals},
    {"%prec", "NEG", "Gives this alternative the precedence of a terminal other than its last.",
     Keyword::kInRule, Keyword::Takes::Terminals},
    {"%empty", "", "The empty word, as is ε.", Keyword::kInRule},
    {"%expect", "1", "Allows exactly this many shift/reduce conflicts."},
    {"%expect-rr", "1", "Allows exactly this many reduce/reduce conflicts."},
    {"%algorithm", "slr", "Chooses how the parser is built, whatever the editor's setting is.", Keyword::kTop,
     Keyword::Takes::Other, "lr0 slr lalr ielr lr1 ll1"},
    {"%notation", "ebnf", "Says whether ( ) [ ] { } * + ? are operators (ebnf) or terminals (bnf).",
     Keyword::kTop, Keyword::Takes::Other, "bnf ebnf"},
    {"%accept", "id + id", "A test, run on every edit: the parser must accept this sentence.", Keyword::kTop,
     Keyword::Takes::Terminals},
    {"%reject", "id +", "A test, run on every edit: the parser must reject this sentence.", Keyword::kTop,
     Keyword::Takes::Terminals},
});

}  // namespace

constinit const Vocabulary kBnfVocabulary{
    .directives = kBnfDirectives,
    .nameRule = "a name has letters, digits, _, inner - and final primes, or stands in <angle brackets>",
};

}  // namespace gls
