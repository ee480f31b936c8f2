#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "analysis/lr/workshop.hpp"
#include "analysis/run/drawing.hpp"
#include "analysis/run/lexicon.hpp"
#include "analysis/run/ll_parser.hpp"
#include "analysis/run/lr_parser.hpp"
#include "analysis/run/sentences.hpp"
#include "analysis/run/shortest.hpp"
#include "tests/support/grammars.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::run {
namespace {

constexpr const char* kSums = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

Trace parseWith(const std::shared_ptr<const Grammar>& grammar, Algorithm algorithm,
                const Sentence& sentence) {
  if (algorithm == Algorithm::Ll1) return parsePredictively({*grammar, FirstFollow(*grammar)}, sentence);
  lr::Workshop workshop;
  return LrParser(workshop.build(grammar, {algorithm})).parse(sentence);
}

Trace parseText(const std::string& text, Algorithm algorithm, std::string_view input) {
  const auto grammar = test::readGrammar(text);
  return parseWith(grammar, algorithm, sentenceOf(Lexicon(*grammar, text).split(input)));
}

/// `A0` derives 2^40 times what `A40` does.
std::string doubling(std::string_view last) {
  std::string text;
  for (int level = 0; level < 40; ++level) {
    const std::string next = "A" + std::to_string(level + 1);
    text.append("A")
        .append(std::to_string(level))
        .append(" -> ")
        .append(next)
        .append(" ")
        .append(next)
        .append("\n");
  }
  return text.append("A40 -> ").append(last);
}

TEST(Lexicon, SplitsByTheTerminals) {
  const std::vector<std::array<std::string, 3>> cases = {
      {kSums, "(id*id)+ id $", "( id * id ) + id"},
      {kSums, "(id*idx)", "( id * ?idx )"},
      {kSums, "ε", ""},
      {kSums, "id:4+id:\"a b\"", "id=4 + id=\"a b\""},
      {"S → aSb | ab", "aaxb", "a a ?x b"},
      {"E → E − E | E ∗ E | 𝑥", "x-x*x", "x − x ∗ x"},
      {kSums, "𝑖𝑑\u00A0∗ id:𝟏 − id", "id * id=𝟏 ?− id"},
      {"%%\ns: \"−\" '-';", "−-", "\"−\" '-'"},
      {"S -> 'ab' | 'a' 'bc'", "abc ab", "a bc ab"},
      {"%token LE \"<=\" N \"a number\"\n%%\ns: N LE '+';", "N<=+ LE '+' a number",
       "\"a number\" \"<=\" '+' \"<=\" '+' \"a number\""},
      {"%start a b\n%%\na: 'x'; b: 'y';", "x", "YY_PARSE_a 'x'"},
  };
  for (const auto& [text, input, expected] : cases) {
    const auto grammar = test::readGrammar(text);
    std::string found;
    for (const Word& word : Lexicon(*grammar, text).split(input)) {
      found.append(found.empty() ? "" : " ");
      found += word.symbol.valid() ? grammar->name(word.symbol) : "?" + std::string(word.span.in(input));
      if (!word.value.empty()) found.append("=").append(word.value.in(input));
    }
    EXPECT_EQ(found, expected);
  }
}

TEST(Parsers, ExpectWhatTheyWouldHaveRead) {
  const auto grammar = test::readGrammar(kSums);
  for (const Algorithm algorithm : {Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Lr1}) {
    const Trace trace = parseText(kSums, algorithm, "id )");
    EXPECT_EQ(trace.position, 1U);
    EXPECT_EQ(show(*grammar, trace.expected), "$ + *");
  }
}

TEST(Parsers, SettleConflictsAndStopLoops) {
  const std::string dangling = "S -> i S R | x\nR -> ε | e S";
  const std::vector<std::tuple<std::string, Algorithm, std::string, Outcome>> cases = {
      {dangling, Algorithm::Lalr, "i i x e x e x", Outcome::Accepted},
      {dangling, Algorithm::Ll1, "i i x e x e x", Outcome::Accepted},
      {"%nonassoc <\nE -> E < E | n", Algorithm::Lalr, "n < n < n", Outcome::Rejected},
      {"%token END 0\n%%\ns: 'a' END;", Algorithm::Lalr, "a", Outcome::Accepted},
      {"%token END 0\n%%\ns: END s | 'a';", Algorithm::Lalr, "", Outcome::Loops},
      {kSums, Algorithm::Ll1, "id", Outcome::Loops},
      {"S -> N S a | b\nN -> ε", Algorithm::Lr0, "a", Outcome::Loops},
      {"%start S\nB -> A\nA -> B | a\nS -> A", Algorithm::Lalr, "a", Outcome::Loops},
      {"S -> N N a\nN -> ε", Algorithm::Ll1, "a", Outcome::Accepted},
  };
  for (const auto& [text, algorithm, input, outcome] : cases)
    EXPECT_EQ(parseText(text, algorithm, input).outcome, outcome) << text;

  const auto grammar = test::readGrammar(doubling("ε"));
  EXPECT_EQ(parsePredictively({*grammar, FirstFollow(*grammar)}, {}, 1000).outcome, Outcome::TooLong);
}

TEST(Parsers, StayLinearOnADeepSentence) {
  constexpr std::size_t kDepth = 50'000;
  for (const Algorithm algorithm : {Algorithm::Lalr, Algorithm::Ll1}) {
    const Trace trace =
        parseText("S -> ( S ) | x", algorithm, std::string(kDepth, '(') + "x" + std::string(kDepth, ')'));
    EXPECT_EQ(trace.tree.frontier().size(), 2 * kDepth + 1);
    EXPECT_LT(trace.cells.size(), 4 * kDepth);
    EXPECT_LE(draw(trace.tree, [](SymbolId) { return "S"; }, {80, 30}).size(), 30U);
  }
}

TEST(Drawing, IsFromTheRootDownWhereItFits) {
  const std::string text = "E -> E + T | T\nT -> id | ε";
  const auto grammar = test::readGrammar(text);
  const Tree tree = parseText(text, Algorithm::Lalr, "id +").tree;
  const auto name = [&](SymbolId symbol) { return grammar->name(symbol); };
  EXPECT_THAT(draw(tree, name),
              testing::ElementsAre("    E", "┌───┼──┐", "E   +  T", "│      │", "T      ε", "│", "id"));
  EXPECT_THAT(draw(tree, name, {80, 5}), testing::ElementsAre("E", "├─ E ─ T ─ id", "├─ +", "└─ T ─ ε"));
}

TEST(Sentences, ComeInOrderAndEnd) {
  using End = Sentences::End;
  const std::vector<std::tuple<std::string, std::string, End>> cases = {
      {kSums, "id,( id ),id + id,id * id,", End::Asked},
      {"S -> S S | S | a | ε", ",a,a a,a a a,", End::Asked},
      {"S -> a | a a a a a a a a a | S", "a,a a a a a a a a a,", End::Language},
      {"S -> a S", "", End::Language},
      {doubling("ε"), ",", End::Language},
      {doubling("a"), "", End::Budget},
  };
  for (const auto& [text, expected, end] : cases) {
    const auto grammar = test::readGrammar(text);
    const Sentences sentences = firstSentences(*grammar, 4, 1'000'000);
    std::string found;
    for (const Sentence& sentence : sentences.list) found += show(*grammar, sentence) + ",";
    EXPECT_EQ(found, expected) << text;
    EXPECT_EQ(sentences.end, end) << text;
  }
}

TEST(Shortest, AvoidsTheErrorToken) {
  const auto grammar = test::readGrammar("%%\ns: error | 'a' 'b';");
  EXPECT_EQ(show(*grammar, Shortest(*grammar).sentence(grammar->acceptSymbol(), 9)), "'a' 'b'");
}

std::vector<Sentence> allStrings(const Grammar& grammar, std::size_t longest) {
  std::vector<Sentence> strings(1);
  for (std::size_t at = 0; at < strings.size() && strings[at].size() < longest; ++at) {
    for (const SymbolId token : grammar.terminals()) {
      if (token == kEndMarker) continue;
      Sentence longer = strings[at];
      longer.push_back(token);
      strings.push_back(std::move(longer));
    }
  }
  return strings;
}

TEST(Sentences, AreWhatEveryParserWithoutConflictsAccepts) {
  constexpr std::size_t kLongest = 4;
  std::size_t parsed = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    const test::RandomGrammar random(
        seed, {.terminals = 3, .nonterminals = 3, .moreRules = 3, .longestRule = 3, .precedence = false});
    const auto grammar = test::readGrammar(seed % 2 == 0 ? random.bnf() : random.bison());
    SCOPED_TRACE(random.bnf());
    const std::vector<Sentence> list = sentencesUpTo(*grammar, kLongest).list;
    EXPECT_EQ(firstSentences(*grammar, list.size() / 2).list,
              std::vector(list.begin(), list.begin() + list.size() / 2));
    if (list.empty()) continue;
    EXPECT_EQ(Shortest(*grammar).length(grammar->acceptSymbol()), list.front().size());

    const std::set<Sentence> language(list.begin(), list.end());
    const std::vector<Sentence> strings = allStrings(*grammar, kLongest);
    const auto check = [&](bool deterministic, auto parse) {
      for (const Sentence& string : strings) {
        const Trace trace = parse(string);
        ASSERT_NE(trace.outcome, Outcome::TooLong);
        if (!deterministic && !trace.accepted()) continue;
        ASSERT_EQ(trace.accepted(), language.contains(string)) << show(*grammar, string);
        if (!trace.accepted()) continue;
        ++parsed;
        ASSERT_EQ(derivationOf(*grammar, trace.tree, Side::Leftmost).back(), string);
        ASSERT_EQ(derivationOf(*grammar, trace.tree, Side::Rightmost).back(), string);
      }
    };
    lr::Workshop workshop;
    for (const Algorithm algorithm :
         {Algorithm::Lr0, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr, Algorithm::Lr1}) {
      const lr::Automaton& automaton = workshop.build(grammar, {algorithm});
      LrParser parser(automaton);
      check(automaton.verdict().clashes.empty(),
            [&](const Sentence& string) { return parser.parse(string); });
    }
    const ll::Table table(*grammar, FirstFollow(*grammar));
    check(table.conflictCount() == 0,
          [&](const Sentence& string) { return parsePredictively(table, string); });
  }
  EXPECT_GT(parsed, 1000U);
}

}  // namespace
}  // namespace gls::run
