#include <array>

#include "analysis/grammar/vocabulary.hpp"

namespace gls {
namespace {

constexpr auto kLezerDirectives = std::to_array<Keyword>({
    {"@top", "Name { ... }", "A rule that matches a whole document.", Keyword::kTop | Keyword::kInScope},
    {"@tokens", "{ ... }", "The rules that match characters. Each must be a regular language."},
    {"@local", "tokens { ... }", "Tokens that are read only where no others are, as within a string.",
     Keyword::kTop, Keyword::Takes::Other, "tokens"},
    {"@skip", "{ space | Comment }",
     "What may stand between tokens: everywhere, or in the block that follows.", Keyword::kTop,
     Keyword::Takes::Symbols},
    {"@precedence", "{ times @left, plus @left }",
     "Names levels for !markers, the tightest first. Among tokens: which wins where both match.",
     Keyword::kTop | Keyword::kInBlock, Keyword::Takes::Terminals},
    {"@external", R"(tokens name from "./file" { Token })",
     "Imports a tokenizer, a specializer or node props from a module.", Keyword::kTop, Keyword::Takes::Other,
     "tokens specialize extend prop propSource"},
    {"@context", R"(name from "./file")", "Imports a tracker whose state external tokenizers can read."},
    {"@dialects", "{ jsx, ts }", "Names variants of the language, which switch tokens on."},
    {"@detectDelim", "", "Finds the brackets that open and close nodes, and records them as props."},

    {"@left", "", "At this level, a - b - c is (a - b) - c.", Keyword::kInList},
    {"@right", "", "At this level, a = b = c is a = (b = c).", Keyword::kInList},
    {"@cut", "", "Past a marker of this level, the parser drops all other readings.", Keyword::kInList},
    {"@conflict", "{ a, b }", "Says that these tokens overlap, so they may not be read in the same place.",
     Keyword::kInBlock, Keyword::Takes::Terminals},
    {"@else", "name", "The token for all text that no other local token matches.", Keyword::kInBlock},

    {"@specialize", R"(<name, "word">)", "A token that replaces another where that has exactly this text.",
     Keyword::kInRule},
    {"@extend", R"(<name, "word">)", "As @specialize, but the parser also tries the plain token.",
     Keyword::kInRule},
    {"@asciiLetter", "", "In a token: $[a-zA-Z].", Keyword::kInRule},
    {"@asciiLowercase", "", "In a token: $[a-z].", Keyword::kInRule},
    {"@asciiUppercase", "", "In a token: $[A-Z].", Keyword::kInRule},
    {"@digit", "", "In a token: $[0-9].", Keyword::kInRule},
    {"@whitespace", "", "In a token: any character that Unicode counts as space.", Keyword::kInRule},
    {"@eof", "", "In a token: the end of the input.", Keyword::kInRule},

    {"@name", "=Name", "As a prop: the name of the node in the tree.", Keyword::kInProps},
    {"@dialect", "=name", "As a prop: this token exists only in that dialect.", Keyword::kInProps},
    {"@isGroup", "=Name", "As a prop: puts the nodes that this rule chooses from into a group.",
     Keyword::kInProps},
    {"@dynamicPrecedence", "=1", "As a prop: from -10 to 10, how much a parse with this rule is preferred.",
     Keyword::kInProps},
    {"@inline", "", "As a prop: the rule is spliced in where it is used.", Keyword::kInProps},
    {"@export", "", "As a prop: the file of terms has this one's id.", Keyword::kInProps},
});

constexpr auto kLezerSigils = std::to_array<Sigil>({
    {"!", Definition::Kind::Precedence},
    {"~", Definition::Kind::Ambiguity},
    {"@dialect=", Definition::Kind::Dialect},
});

constexpr auto kLezerWords =
    std::to_array<std::string_view>({"tokens", "from", "as", "prop", "propSource", "specialize", "extend"});

}  // namespace

constinit const Vocabulary kLezerVocabulary{
    .layout = Vocabulary::Layout::Braces,
    .directives = kLezerDirectives,
    .sigils = kLezerSigils,
    .words = kLezerWords,
    .nameRule = "a name has letters, digits, _ and -",
    .stringsAreNames = false,
};

}  // namespace gls
