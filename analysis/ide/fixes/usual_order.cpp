#include "analysis/ide/fixes/usual_order.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <span>
#include <string>

namespace gls::ide {
namespace {

struct UsualLevel {
  Rank rank;
  std::string_view name;
  Associativity associativity;
  /// In lower case and without underscores, with a space on either side of each.
  std::string_view infix;
  std::string_view prefix{};
};

constexpr auto kUsualLevels = std::to_array<UsualLevel>({
    {Rank::Yielding, "else", Associativity::None, ""},
    {Rank::Open, "open", Associativity::None, "", " return yield throw print lambda "},
    {Rank::Sequence, "comma", Associativity::Left, " , ; comma semi semicolon "},
    {Rank::Assignment, "assign", Associativity::Right,
     " = := <- ← += -= *= /= %= &= |= ^= <<= >>= assign assignment assignop asgn becomes "},
    {Rank::Conditional, "ternary", Associativity::Right, " ? question qmark questionmark "},
    {Rank::Implication, "implies", Associativity::Right, " => -> → ⇒ implies imp "},
    {Rank::Or, "or", Associativity::Left, " || ∨ or oror lor loror logor logicalor booleanor nor "},
    {Rank::Xor, "xor", Associativity::Left, " xor ⊕ "},
    {Rank::And, "and", Associativity::Left,
     " && ∧ and andand land landand logand logicaland booleanand nand "},
    {Rank::Not, "not", Associativity::None, "", " not ¬ "},
    {Rank::BitOr, "bitOr", Associativity::Left, " | ∪ bitor bor pipe bar "},
    {Rank::BitXor, "bitXor", Associativity::Left, " bitxor bxor "},
    {Rank::BitAnd, "bitAnd", Associativity::Left, " & ∩ &^ bitand band amp ampersand andnot landnot "},
    {Rank::Equality, "equal", Associativity::Left,
     " == != <> === !== ~= ≠ eq ne neq eqeq ceq cne equ equal equals notequal notequals noteq eqop "},
    {Rank::Comparison, "compare", Associativity::Left,
     " < > <= >= ≤ ≥ lt gt le ge leq geq lte gte lteq gteq clt cgt cle cge lss gtr less greater lessthan "
     "greaterthan lesseq greatereq lessequal greaterequal relop cmp compare "},
    {Rank::Shift, "shift", Associativity::Left,
     " << >> >>> shl shr lshift rshift lsh rsh shiftleft shiftright "},
    {Rank::Sum, "plus", Associativity::Left, " + - − plus minus add sub subtract addop "},
    {Rank::Product, "times", Associativity::Left,
     " * / % // × ÷ · ∗ times mul mult multiply star asterisk div divide slash mod modulo rem percent "
     "mulop "},
    {Rank::Unary, "prefix", Associativity::None, "",
     " - + − ! ~ * & ++ -- # minus plus sub add neg uminus uplus unary unaryminus bang tilde star amp inc "
     "dec "
     "sizeof typeof "},
    {Rank::Power, "power", Associativity::Right, " ^ ** ↑ pow power exp caret "},
    {Rank::Application, "application", Associativity::Left, ""},
    {Rank::Postfix, "postfix", Associativity::Left, " . dot "},
});

std::optional<Rank> rankAmong(std::string_view UsualLevel::* spellings, std::string_view name) {
  const std::string word = plainWordOf(name);
  // Token names often carry a tag: `T_PLUS`, `PLUS_OP`.
  for (const std::string_view front : {"", "t", "tk", "tok", "token", "op", "k", "kw", "sym"}) {
    for (const std::string_view back : {"", "op", "t", "tok", "token", "sym"}) {
      if (word.size() <= front.size() + back.size() || !word.starts_with(front) || !word.ends_with(back))
        continue;
      const std::string key = " " + word.substr(front.size(), word.size() - front.size() - back.size()) + " ";
      for (const UsualLevel& level : kUsualLevels) {
        if ((level.*spellings).find(key) != std::string_view::npos) return level.rank;
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::string plainWordOf(std::string_view name) {
  // An alias may quote twice, so that the parser's messages have quotes: "'&&'".
  while (name.size() > 2 && name.front() == name.back() && (name.front() == '\'' || name.front() == '"'))
    name = name.substr(1, name.size() - 2);
  std::string word;
  for (const unsigned char c : name) {
    if (c != '_' && c != ' ') word += static_cast<char>(std::tolower(c));
  }
  return word;
}

std::optional<Rank> usualInfixRank(std::string_view name) { return rankAmong(&UsualLevel::infix, name); }
std::optional<Rank> usualPrefixRank(std::string_view name) { return rankAmong(&UsualLevel::prefix, name); }

bool isPunctuation(std::string_view name) {
  const std::string word = plainWordOf(name);
  const auto holds = [&](std::string_view part) { return word.find(part) != word.npos; };
  return std::ranges::none_of(word, [](unsigned char c) { return std::isalpha(c) != 0; }) ||
         std::ranges::any_of(std::array{"paren", "lpar", "rpar", "brac", "colon", "comma"}, holds);
}

Associativity usualAssociativity(Rank rank) {
  return kUsualLevels[static_cast<std::size_t>(rank)].associativity;
}

std::string_view nameOf(Rank rank) { return kUsualLevels[static_cast<std::size_t>(rank)].name; }

std::optional<Rank> rankNamed(std::string_view name) {
  const auto* const level = std::ranges::find(kUsualLevels, name, &UsualLevel::name);
  return level == kUsualLevels.end() ? std::nullopt : std::optional(level->rank);
}

}  // namespace gls::ide
