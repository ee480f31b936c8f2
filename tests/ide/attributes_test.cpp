#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <array>
#include <random>

#include "analysis/ide/attributes/assistance.hpp"
#include "analysis/ide/attributes/wording.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/navigation/rename.hpp"
#include "analysis/ide/trial.hpp"
#include "tests/ide/marked.hpp"
#include "tests/support/grammars.hpp"

namespace gls::test {
namespace {

using testing::HasSubstr;

TEST(AttributeNotation, TellsBlocksAndSubscriptsFromSymbols) {
  const std::vector<std::pair<std::string_view, std::string_view>> cases = {
      {"E -> E1 + T_1 { E.v = E1.v + T_1.v }\nT -> ab { T.v = 1 }", "E → E + T; T → ab"},
      {"E -> E₁ - T { E.v = E₁.v-T.v }\nT -> ε { T↑v ← 1 }", "E → E - T; T → ε"},
      {"<e> ::= <e1> <e>2 { <e>.v = <e1>.v + <e>2.v }", "<e> → <e> <e>"},
      {"T' -> x T1' T'2 { T'.v = T1'.v + T'2.v }", "T' → x T' T'"},
      {"S -> id1 = id2 int32 x1 { check id1.text == id2.text }", "S → id = id int32 x1"},
      {"S -> { S1 } { S.v = S1.v }", "S → { S }"},
      {"S -> A { A.i = 1 } b\n  { S.v = \"}\" # }\n    check true }\nA -> a", "S → A b; A → a"},
      {"s : check { check } ;\ncheck : c ;", "s → check { check }; check → c"},
  };
  for (const auto& [text, rules] : cases) {
    const Reading reading = readText(text);
    EXPECT_EQ(rulesOf(reading), rules);
    EXPECT_THAT(reading.diagnostics, testing::IsEmpty()) << text;
  }
}

TEST(AttributeDiagnostics, StandAtThePlaceAndAlone) {
  const std::vector<std::tuple<std::string_view, std::string_view, std::string_view>> cases = {
      {"S -> A { ⟦A.x⟧ = 1 }\nA -> a { A.x = 2 } | b { A.x = 3 }", code::kAttributeDirection, "both"},
      {"S -> a { ⟦a.text⟧ = \"b\" }", code::kAttributeDirection, "given by the sentence"},
      {"S -> a { S.v = 1; ⟦S.v⟧ = 2 }", code::kDuplicateEquation, "twice"},
      {"S -> a { S.v = 1 } | ⟦b c⟧", code::kMissingEquation, "synthesized attribute S.v"},
      {"S -> A { A.i = 1 } | b ⟦A⟧\nA -> a", code::kMissingEquation, "inherited attribute A.i"},
      {"S -> A { S.v = ⟦A.v⟧ }\nA -> a", code::kUndefinedAttribute, "no equation defines A.v"},
      {"S -> a { S.v = ⟦a.val⟧ }", code::kUndefinedAttribute, "a.val"},
      {"S -> a S1 { ⟦S1.i⟧ = 1 } | b", code::kInheritedAtStart, "start symbol"},
      {"S -> a { ⟦T⟧.v = 1 } | b { S.v = 1 }", code::kAttributeOccurrence, "not in this rule"},
      {"S -> a S { ⟦S⟧.v = 1 } | b { S.v = 1 }", code::kAttributeOccurrence, "ambiguous"},
      {"S -> '-'? n? { S.v = ⟦n⟧.value }", code::kAttributeOccurrence, "optional"},
      {"S -> a { ⟦S↓v⟧ = 1 }", code::kAttributeMark, "marked as inherited"},
      {"S -> A { S.v = 2 * ⟦A.v⟧ }\nA -> a { A.v = a.text }", code::kAttributeType, "'*' needs a number"},
      {"S -> a { check 1 == ⟦(\"a\")⟧ }", code::kAttributeType, "a string on its right"},
      {"S -> a { check ⟦a.value + 1⟧ }", code::kAttributeType, "needs a boolean"},
      {"S -> a { S.v = 1 } | b { S.v = ⟦true⟧ }", code::kAttributeType, "a number elsewhere"},
      {"S -> A { ⟦A.i = A.s⟧ }\nA -> a { A.s = 1 } | B { B.i = A.i; A.s = B.s }\nB -> b { B.s = B.i }",
       code::kCircular, "A.i needs A.s needs B.s needs B.i needs A.i"},
      {"S -> a { S.v = 1 + ⟦;⟧ S.w = 2 }", code::kSyntax, "expected a value"},
      {"S -> a { S.v = if true then 1⟦⟧ }", code::kSyntax, "expected 'else'"},
      {"S -> a ⟦{⟧ S.v = 1\n | b { S.v = 2 }", code::kSyntax, "not closed"},
      {"S -> a { S.v = 1 } | b { ⟦S.⟧ }", code::kSyntax, "attribute's name"},
      {"%accept ⟦n:1⟧ n:2\nS -> A n\nA -> n { check n.value > 1 }", code::kSentenceTest, "n.value = 1"},
      {"%reject n:1\n%reject ⟦n:2⟧\nS -> n { check n.value > 1 }", code::kSentenceTest, "is accepted"},
      {"%accept n\n%accept ⟦n:0⟧\nS -> n { S.v = 1 / n.value }", code::kEvaluation, "division by zero"},
  };
  for (const auto& [text, wanted, message] : cases) {
    const Marked file(text);
    ASSERT_THAT(file.document.diagnostics(), testing::SizeIs(1)) << text;
    const Diagnostic& found = file.document.diagnostics().front();
    EXPECT_EQ(file.marking({found.span}), file.expected);
    EXPECT_EQ(found.code, wanted) << text;
    EXPECT_THAT(found.message, HasSubstr(message));
  }
}

TEST(AttributeDiagnostics, TheirFixesMendThem) {
  const std::vector<std::pair<std::string_view, std::string_view>> cases = {
      {"S -> a { S.v = 1 } | b S1", "| b S1 { S.v = S1.v }"},
      {"S -> A { A.i = 1 }\nA -> a | b A1 { check true; }", "{ check true; A1.i = A.i; }"},
      {"S -> a { S↓v ← 1 }", "S↑v"},
      {"S -> A1 { check A.v }\nA -> a { A.v = true }", "check A1.v"},
  };
  for (const auto& [text, mended] : cases) {
    const Marked file(text);
    const Marked after(file.edited(file.document.diagnostics().at(0).fixes.at(0).edits));
    EXPECT_THAT(after.text, HasSubstr(mended));
    EXPECT_THAT(after.document.diagnostics(), testing::IsEmpty()) << after.text;
  }
}

/// The outcome, the root's values and the incidents.
std::string evaluated(std::string_view text, std::string_view input, std::size_t limit = run::kStepLimit) {
  const Marked file(text);
  const ide::Trial trial = ide::Trials(file.document).run(input, limit);
  return fmt::format("{}; {}; {}", describeOutcome(*file.document.grammar(), trial),
                     ide::rootValues(trial.trace.tree, trial.decoration.value()),
                     fmt::join(describeIncidents(trial), "; "));
}

TEST(AttributeEvaluation, OfExpressions) {
  const std::vector<std::pair<std::string_view, std::string_view>> cases = {
      {"1 + 2 * 3 - 8 / 4 / 2 - 7 % 4", "v = 3;"},
      {"-2 ^ 2 + 2 ^ 3 ^ 2 + 2 ^ -1 * 3", "v = 509.5;"},
      {"not 1 > 2 and (false or \"a\" < \"b\")", "v = true;"},
      {"if false then 1 else if n.value != 3 then 2 else 3 + 1", "v = 4;"},
      {"n.text + \"!\"", "v = \"3!\";"},
      {"if true or 1 / 0 > 0 then 0 * -1 else 1 / 0", "v = 0;"},
      {"1 + 6 / (n.value - 3)", "division by zero, in S.v = 1 + 6 / (n.value - 3), with n.value = 3"},
      {"10 ^ 400", "too large"},
      {"n.value and true", "'and' needs a boolean, but this is a number"},
      {"if n.value then 1 else 2", "'if' needs a boolean"},
      {"S.v", "depends on itself"},
  };
  for (const auto& [expression, result] : cases)
    EXPECT_THAT(evaluated(fmt::format("S -> n {{ S.v = {} }}", expression), "n:3"), HasSubstr(result));
}

TEST(AttributeEvaluation, OfTheExamples) {
  const std::vector<std::string> files = dataFiles("attributes", ".grammar");
  for (const std::string& text : files) EXPECT_THAT(Marked(text).document.diagnostics(), testing::IsEmpty());
  EXPECT_EQ(evaluated(files.at(0), "1 1 0 1 . 0 1"), "accepted; v = 13.25; ");
  EXPECT_EQ(
      evaluated("%algorithm ll1\nS' -> S $ { S.i = 1; S'.v = S.v }\nS -> a S1 { S1.i = 2 * S.i; S.v = S1.v }"
                " | ε { S.v = S.i }",
                "a a a"),
      "accepted; v = 8; ");
  EXPECT_THAT(evaluated(files.at(1), "num + num:1"), HasSubstr("v = ?; num.value at token 1 has no value"));
  EXPECT_THAT(evaluated(files.at(2), "a a b c c"), HasSubstr("fails, with A.n = 2, B.n = 1, C.n = 2"));
  EXPECT_THAT(evaluated(files.at(3), "num + TRUE"), testing::StartsWith("rejected at tokens 1 to 3: check"));
}

TEST(AttributeEvaluation, OfALongSentence) {
  const std::string input(100'000, 'a');
  EXPECT_EQ(
      evaluated("S -> L { L.i = 0; S.v = L.v }\nL -> L1 a { L1.i = L.i + 1; L.v = L1.v } | ε { L.v = L.i }",
                input),
      "accepted; v = 100000; ");
  EXPECT_THAT(evaluated("S -> S1 a { S.v = S1.v + S1.v } | a { S.v = a.text }", input.substr(0, 99), 1000),
              HasSubstr("the strings pass the limit"));
}

TEST(AttributeEditing, NeverTouchesTheAutomaton) {
  Marked file(dataFiles("attributes", ".grammar").at(0));
  ide::Document& document = file.document;
  const std::size_t revision = document.construction().revision();
  const std::string_view equations = "B.f = N.f; N.v = B.v; N.l = 1";
  const auto begin = static_cast<Offset>(file.text.find(equations));
  const auto edit = [&](Span span, std::string_view typed) {
    document.edit(span, typed);
    EXPECT_EQ(document.analyse(), lr::Work{}) << document.text().view();
    EXPECT_EQ(document.construction().revision(), revision);
  };
  for (Offset at = begin; at < begin + equations.size(); ++at) {
    edit({at, at + 1}, "");
    edit({at, at}, file.text.substr(at, 1));
  }
  auto end = static_cast<Offset>(begin + equations.size());
  for (const char each : std::string_view("; check (\"a b\" != \"\") || not N.l < 2")) {
    edit({end, end}, {&each, 1});
    ++end;
  }
  EXPECT_THAT(document.diagnostics(), testing::IsEmpty());
}

TEST(AttributeEditing, EveryFeatureTakesHalfTypedText) {
  constexpr std::array kPieces{"",  "",   " ", "\n", "{", "}", "(",  ")",     "|",   ";",    ".",    "↑",
                               "↓", "\"", "'", "#",  "*", "?", "N1", "check", "if ", "else", "S.v=", "/*"};
  std::mt19937 random(1);
  for (const std::string& start : dataFiles("attributes", ".grammar")) {
    for (int round = 0; round < 250; ++round) {
      std::string text = "%accept 1 . 1\n%accept num:1 + num\n" + start;
      Offset at = 0;
      for (int step = 0; step <= round % 4; ++step) {
        const auto isInner = [&](std::size_t offset) { return (text[offset] & 0xC0) == 0x80; };
        for (at = random() % text.size(); isInner(at);) ++at;
        std::size_t end = std::min<std::size_t>(at + (random() % 3), text.size());
        while (isInner(end)) ++end;
        text.replace(at, end - at, kPieces[random() % kPieces.size()]);
      }
      const Marked file(text);
      for (const Diagnostic& each : file.document.diagnostics())
        ASSERT_TRUE(each.span.begin <= each.span.end && each.span.end <= text.size()) << text;
      ASSERT_TRUE(completionsAt(file.source(), at).span.touches(at)) << text;
      if (const auto hover = file.document.hover(at)) {
        ASSERT_LE(hover->span.end, text.size()) << text;
      }
      const ide::Renaming renaming = ide::rename(file.document, at, "Z");
      ASSERT_TRUE(renaming.refusal.empty() || renaming.edits.empty()) << text;
    }
  }
}

constexpr std::string_view kCounting = "\nN -> N1 b { N1.f = N.f; N.v = N1.v + 1 } | b { N.v = N.f }\n";

TEST(AttributeEditing, Hover) {
  const std::vector<std::pair<std::string_view, std::string_view>> cases = {
      {"S -> ‸N { N.f = 1 }", "N ↓f ↑v"},
      {"S -> N { ‸N.f = 1 }", "N ↓f ↑v"},
      {"S -> N { N.‸f = 1 }", "N.f   inherited, number\n\nS → N      N.f = 1\nN → N1 b   N1.f = N.f"},
      {"‸S -> N { N.f = 1 }", "L-attributed\nnot S-attributed: in S → N, N.f = 1 defines"},
      {"S -> N { N.f ‸= N.v }", "circular: N.f needs N.v needs N.f"},
      {"%accept ‸b b\nS -> N { N.f = 1 }", "N ↓f=1 ↑v=2"},
  };
  for (const auto& [text, shown] : cases) {
    const Marked file(std::string(text).append(kCounting));
    EXPECT_THAT(file.document.hover(file.cursor).value().blocks.at(0).text, HasSubstr(shown));
  }
}

TEST(AttributeEditing, HintsAndCompletion) {
  const Marked tested(std::string("%accept b b\nS -> N { N.f = 1; S.v = N.v }").append(kCounting));
  EXPECT_EQ(valueHints(tested.document, tested.source().whole()).at(0).label, " ⇒ v = 2");
  const std::vector<std::pair<std::string_view, std::string_view>> cases = {
      {"S -> N1 { N1.‸ }", "f v"},
      {"S -> N { S.v = N↓‸", "f"},
      {"S -> N { N.g‸ = 1 }", "f v"},
      {"S -> c { S.v = c.t‸e }", "text value"},
      {"S -> N1 c { S.v = ‸ }", "S N1 c check if then else and or not true false"},
  };
  for (const auto& [text, offered] : cases) {
    const Marked file(std::string(text).append(kCounting));
    std::vector<std::string> words;
    for (const ide::Completion& each : completionsAt(file.source(), file.cursor).list)
      words.push_back(each.text);
    EXPECT_EQ(fmt::to_string(fmt::join(words, " ")), offered) << text;
  }
}

TEST(AttributeEditing, Navigation) {
  const Marked defined("S -> N { S.v = N.‸v }\nN -> a { N.⟦v⟧ = 1 } | N1 a { N↑⟦v⟧ = N1.v }");
  EXPECT_EQ(defined.marking(definitionsAt(defined.source(), defined.cursor)), defined.expected);
  const std::vector<std::tuple<std::string_view, std::string_view, std::string_view>> renamings = {
      {"‸N -> N1 N_2 { N.v = N1↑v + N_2.v }", "Num", "Num -> Num1 Num_2 { Num.v = Num1↑v + Num_2.v }"},
      {"N -> a N1 { N.v = ‸N1.v }", "M", "M -> a M1 { M.v = M1.v }"},
      {"<‸e> ::= a <e1> { <e>.v = <e1>.v }", "<t>", "<t> ::= a <t1> { <t>.v = <t1>.v }"},
      {"S -> '‸if' n { S.v = 'if'.text }", "when", "S -> 'when' n { S.v = 'when'.text }"},
      {"S -> N { S.w = N.‸v }\nN -> a { N.v = 1 }", "w", "S -> N { S.w = N.w }\nN -> a { N.w = 1 }"},
      {"S -> a { S.‸v = 1; S.w = 2 }", "w", "The name 'w' is taken: see line 1."},
      {"S -> a { S.v = a.‸text }", "w", "'text' is given by the sentence."},
  };
  for (const auto& [text, name, expected] : renamings) {
    const Marked file(text);
    const ide::Renaming renaming = ide::rename(file.document, file.cursor, name);
    EXPECT_EQ(renaming.refusal.empty() ? file.edited(renaming.edits) : renaming.refusal, expected);
  }
}

}  // namespace
}  // namespace gls::test
