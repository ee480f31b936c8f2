#include <gtest/gtest.h>

#include <random>
#include <sstream>

#include "analysis/grammar/dialect.hpp"
#include "analysis/text/text.hpp"
#include "tests/support/grammars.hpp"

namespace gls::test {
namespace {

/// All that a reading says of the grammar, with every span.
std::string dumpOf(const Grammar& grammar) {
  std::ostringstream out;
  const auto place = [&](Span span) { out << ' ' << span.begin << '-' << span.end << ' '; };
  for (const SymbolId id : grammar.symbols()) {
    const Symbol& symbol = grammar.symbol(id);
    out << symbol.name << symbol.precedence.level << symbol.undefined.has_value();
    place(symbol.span);
  }
  for (const RuleId id : grammar.allRules()) {
    out << '\n' << show(grammar, id) << grammar.rule(id).precedenceSymbol.value();
    place(grammar.rule(id).head);
    place(grammar.rule(id).span);
    for (const Span span : grammar.rhsSpans(id)) place(span);
  }
  for (const Mention& mention : grammar.mentions()) place(mention.span);
  for (const Expectation& expectation : grammar.expectations()) place(expectation.span);
  for (const SentenceTest& test : grammar.sentenceTests()) place(test.sentence);
  return out.str();
}

/// Names aside, whose numbers depend on what was typed before.
bool sameTree(const syntax::Tree& a, const syntax::Tree& b) {
  const auto same = [](const syntax::Token& x, const syntax::Token& y) {
    return x.span == y.span && x.kind == y.kind;
  };
  return std::ranges::equal(a.tokens, b.tokens, same) && a.nodes == b.nodes && a.diagnostics == b.diagnostics;
}

bool isInOrder(const syntax::Tree& tree, Offset size) {
  Offset end = 0;
  for (const syntax::Token& token : tree.tokens) {
    if (token.span.begin < std::exchange(end, token.span.end) || token.span.empty()) return false;
  }
  return end <= size;
}

void editAtRandom(const Dialect& dialect, const std::string& start, std::mt19937& random) {
  static const std::vector<std::string> kTyped = {
      " ",      " ", "\n", "\n",         "\r",     "a",       "x",      "S",        "1",      "{",
      "}",      "'", "\"", "/*",         "*/",     "//",      "#",      "|",        ";",      ":",
      "->",     "%", "%%", "%{",         "%}",     "<",       ">",      "[",        "]",      "(",
      ")",      "*", "$",  "$1",         "$$",     "@",       "\\",     ",",        "é",      "–",
      "\u00A0", "‘", "’",  "{ $<t>2; }", "%prec ", "%token ", "%left ", "%accept ", "%empty", "/* c */"};
  Text text(start);
  const auto reader = dialect.makeReader();
  reader->read(text.view(), std::nullopt, {});
  std::vector<TextEdit> undo;
  for (int step = 0; step < 150; ++step) {
    const auto begin = static_cast<Offset>(random() % (text.size() + 1));
    TextEdit edit{
        {begin, std::min(text.size(), static_cast<Offset>(begin + random() % 6 / 3 * (1 + random() % 3)))},
        random() % 5 == 0 ? "" : kTyped[random() % kTyped.size()]};
    if (!undo.empty() && random() % 5 < 2) {
      edit = std::move(undo.back());
      undo.pop_back();
    } else {
      undo.push_back(
          {{begin, begin + static_cast<Offset>(edit.text.size())}, std::string(edit.span.in(text.view()))});
    }
    const Change change = text.replace(edit.span, edit.text);
    const Reading kept = reader->read(text.view(), change, {});
    const auto other = dialect.makeReader();
    const Reading fresh = other->read(text.view(), std::nullopt, {});
    ASSERT_TRUE(isInOrder(other->tree(), text.size())) << text.view();
    ASSERT_TRUE(sameTree(reader->tree(), other->tree())) << change.begin << '\n' << text.view();
    ASSERT_TRUE(kept.diagnostics == fresh.diagnostics) << change.begin << '\n' << text.view();
    ASSERT_EQ(kept.grammar ? dumpOf(*kept.grammar) : "", fresh.grammar ? dumpOf(*fresh.grammar) : "")
        << text.view();
  }
}

TEST(Reader, GivesAfterAnyEditsWhatAFreshOneGives) {
  std::mt19937 random(1);
  for (const auto& [dialect, folder, extension] : std::initializer_list<std::array<std::string_view, 3>>{
           {"bison", "bison", ".y"}, {"bnf", "notation", ".grammar"}, {"bnf", "textbook", ".grammar"}}) {
    for (const std::string& text : dataFiles(folder, extension))
      ASSERT_NO_FATAL_FAILURE(editAtRandom(*dialectNamed(dialect), text, random));
  }
}

TEST(Reader, TakesLongChainsAndDeepBrackets) {
  constexpr std::size_t kLength = 100000;
  const auto repeated = [](std::string_view piece) {
    std::string text;
    for (std::size_t at = 0; at < kLength; ++at) text += piece;
    return text;
  };
  std::string chain;
  for (std::size_t at = 0; at < kLength; ++at)
    chain +=
        "rule" + std::to_string(at) + " : T" + std::to_string(at) + "x rule" + std::to_string(at + 1) + "\n";
  chain += "rule" + std::to_string(kLength) + " : 'a'\n";
  EXPECT_EQ(readGrammar(chain)->rules().size(), kLength + 2);
  EXPECT_EQ(readGrammar("%%\n" + chain)->rules().size(), kLength + 2);
  EXPECT_EQ(readGrammar("%%\ns: " + repeated("{ $$; } 'a' "))->rules().size(), kLength + 2);
  EXPECT_EQ(rulesOf(readText("%%\ns: 'a' " + repeated("{") + repeated("}"))), "s → 'a'");
  EXPECT_EQ(readText("%%\n" + repeated("s: 'a' {\n")).grammar->rules().size(), kLength + 1);
  EXPECT_EQ(rulesOf(readText("s -> " + repeated("[") + "'a'" + repeated("]"))), "s → a; s → ε");
  EXPECT_TRUE(readText("s -> " + repeated("( 'a' ") + repeated(")")).diagnostics.empty());
}

}  // namespace
}  // namespace gls::test
