#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "tests/support/grammars.hpp"

namespace gls::test {
namespace {

/// A text, its rules, and what is marked in it.
constexpr auto kPasted = std::to_array<std::array<std::string_view, 3>>({
    {"S → aSb | ε", "S → a S b; S → ε", ""},
    {"E→TE'\nE′→+TE’|λ\nT→(E)|id", "E → T E′; E′ → + T E′; E′ → ε; T → ( E ); T → id", ""},
    {"S -> aX_1 | b\nX_1 -> c", "S → a X_1; S → b; X_1 → c", ""},
    {"\uFEFFS\u00A0–>\ta S ∣ 😀 b\rS - > c\r\nS → d", "S → a S; S → 😀 b; S → c; S → d", ""},
    {"arg–list –> arg-list , x | x", "arg–list → arg–list , x; arg–list → x", ""},
    {"Sum -> Sum-Term | Term\nTerm -> x", "Sum → Sum - Term; Sum → Term; Term → x", "I(Sum-Term)"},
    {"S à aSb | A\nA à c", "S → a S b; S → A; A → c", ""},
    {"S®aSb | ab", "S → a S b; S → a b", ""},
    {"Grammaire à lire\ns : s à x | x", "s → s à x; s → x", "H(Grammaire à lire)"},
    {"S aSb | ab", "", "E(S aSb | ab)"},
    {"```\nS -> a S | b\n```", "S → a S; S → b", ""},
    {"Grammar 4.1\n(1) E → E + x\n(2) E → x", "E → E + x; E → x", "H(Grammar 4.1)"},
    {"E → E + x   [1]\n  | x\t[2]", "E → E + x; E → x", ""},
    {"G[S]: S→aA\nA→b", "S → a A; A → b", ""},
    {"G(S)：S::=aS|b", "S → a S; S → b", ""},
    {"Grammar 4.1: S → aS | b", "S → a S; S → b", ""},
    {"P = { S → aSb, S → ab }", "S → a S b; S → a b", ""},
    {"G = ({S,A},{a,b},{S→aA, A→b},S)", "S → a A; A → b", ""},
    {"P = {\n  S → aA,\n  A → b\n}", "S → a A; A → b", ""},
    {"<a b> ::= <a b> x\n  | <c>\n<c> ::= ; | empty", "<a b> → <a b> x; <a b> → <c>; <c> → ;; <c> → ε", ""},
    {"s : 'a' t? ;\nt : “b”+ ;", "s → a t; s → a; t → “b”+; “b”+ → b; “b”+ → “b”+ b", ""},
    {"s : x ('|' x)?", "s → x | x; s → x", "W(x)"},
    {"s = \"a\", [t]; (* c *)\nt = \"b\";", "s → a t; s → a; t → b", ""},
    {"list -> item | lsit item\nitem -> x", "list → item; list → lsit item; item → x", "W(lsit)"},
    {"value -> values | x | yy | zz\n", "value → values; value → x; value → yy; value → zz", "W(values)"},
    // Slips are counted in letters, not in bytes.
    {"список -> x | спиок x", "список → x; список → спиок x", "W(спиок)"},
    {"式 -> 弍 | 式 x\nда -> до", "式 → 弍; 式 → 式 x; да → до", ""},
    // The letters of an equation editor, and the ligatures of a PDF.
    {"𝐸 → 𝐸+𝑇 | 𝑇\n𝑇 → (𝐸) | 𝑖𝑑\nT → 𝐚Eℎ𝟏", "E → E + T; E → T; T → ( E ); T → id; T → a E h 1", ""},
    {"s -> ﬁeld\nfield -> 𝔸 | A", "s → ﬁeld; ﬁeld → 𝔸; ﬁeld → A", ""},
    {"Ｓ → ａＳｂ ｜ （Ｓ）＝b", "S → a S b; S → （ S ） ＝ b", ""},
    // Two readings are possible.
    {"R → R '|' R | R R | R* | (R) | a", "R → R | R; R → R R; R → R *; R → ( R ); R → a", "I(*)"},
    {"S → a S   S → b", "S → a S S → b", "I(→)"},
    {"(1) s -> a s (2) s -> b", "s → a s ( 2 ) s -> b", "I(->)"},
    {"T → T → T | ( T ) → T |  T → x | x", "T → T → T; T → ( T ) → T; T → T → x; T → x", ""},
    {"S → a S / b", "S → a S; S → b", "I(/)"},
    {"E → E / x\nE → x", "E → E / x; E → x", ""},
    {"S → aS | ^", "S → a S; S → ^", "I(^)"},
    {"S → A b | c | d\nA → aS | a b", "S → A b; S → c; S → d; A → a S; A → a b", ""},
    {"S -> a S b | aS | c d", "S → a S b; S → aS; S → c d", "I(aS)"},
    // A half-typed line spoils that line only.
    {"S -> a B\nA -\nB -> c", "S → a B; B → c", "E(A -)"},
    {"S -> 'a' B\nB -> ( 'b'\nC -> 'c'", "S → a B; B → b; C → c", "E(()"},
    {"S -> 'a B | B\nB -> 'b'", "S → B; S → B; B → b", "E('a)"},
    {"S -> a B /* note\nB -> b /* c */", "S → a B; B → b", "E(/* note)"},
    {"%left\n%strt S\nS -> a", "S → a", "E(%left) E(%strt)"},
});

TEST(BnfReader, ReadsGrammarsAsTheyArePasted) {
  for (const auto& [text, rules, marks] : kPasted) {
    const Reading reading = readText(text);
    EXPECT_EQ(rulesOf(reading), rules);
    EXPECT_EQ(marksOf(reading, text), marks) << text;
  }
}

TEST(BnfReader, HasFixesThatKeepTheLineEnding) {
  for (const std::string ending : {"\n", "\r\n", "\r"}) {
    const std::vector<Fix> fixes = readText("S → a S   S → b" + ending).diagnostics.at(0).fixes;
    EXPECT_EQ(fixes.at(0).edits.at(0).text, ending);
    EXPECT_EQ(fixes.at(1).edits.at(0).text, "%notation bnf" + ending);
  }
}

TEST(BnfReader, HasFixesThatSettleEachDoubt) {
  for (const auto& [text, rules, marks] : kPasted) {
    if (!marks.starts_with("I(")) continue;
    const Reading reading = readText(text);
    ASSERT_EQ(reading.diagnostics.at(0).fixes.size(), 2) << text;
    std::vector<std::string> pinned;
    for (Fix fix : reading.diagnostics[0].fixes) {
      std::string fixed(text);
      std::ranges::sort(fix.edits, std::greater(), &TextEdit::span);
      for (const TextEdit& edit : fix.edits) fixed.replace(edit.span.begin, edit.span.size(), edit.text);
      EXPECT_TRUE(readText(fixed).diagnostics.empty()) << fixed;
      pinned.push_back(rulesOf(readText(fixed)));
    }
    EXPECT_EQ(std::ranges::count(pinned, rules), 1) << text;
  }
}

}  // namespace
}  // namespace gls::test
