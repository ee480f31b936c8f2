#include <gtest/gtest.h>

#include <array>
#include <random>

#include "analysis/ide/document.hpp"
#include "tests/support/facts.hpp"
#include "tests/support/process.hpp"

namespace gls::ide {
namespace {

/// Mostly puts a piece in place of a token or before it, so that the text stays near a grammar.
TextEdit randomLezerEdit(const Document& document, std::mt19937& random) {
  constexpr std::array kPieces{
      "",   "",    "",    " ",   "\n",      " !plus ", " !times ",     " !p ",   " !c ",     " ~m ", "?",
      "*",  " | ", " E ", " A ", " Name ",  "\"x\"",   " expression ", "{",      "}",        "(",    ")",
      "\"", "<",   "[",   "/*",  " @left ", "@cut",    "$[a-z]",       "@skip ", "[@inline]"};
  const auto& tokens = document.tree().tokens;
  Span span = tokens.empty() ? Span() : tokens.at(random() % tokens.size()).span;
  if (random() % 2 == 0) span.end = span.begin;
  return {span, kPieces[random() % kPieces.size()]};
}

void expectLosslessLezerTree(const syntax::Tree& tree, std::string_view text) {
  Offset end = 0;
  for (const syntax::Token& token : tree.tokens) {
    ASSERT_EQ(text.find_first_not_of(" \n", end), token.span.begin);
    end = token.span.end;
  }
  EXPECT_EQ(text.find_first_not_of(" \n", end), text.npos);
  for (auto node = tree.nodes.begin(); node != tree.nodes.end(); ++node) {
    for (const syntax::Node& inner : std::span(node + 1, node->descendants)) {
      ASSERT_TRUE(node->first <= inner.first && inner.last <= node->last);
    }
  }
}

/// What was shown before the exact states came must be among what they find.
void expectConfirmed(const std::vector<Diagnostic>& early, const Document& document) {
  for (const Diagnostic& shown : early) {
    EXPECT_TRUE(std::ranges::any_of(document.diagnostics(), [&](const Diagnostic& each) {
      return each.code == shown.code && each.span == shown.span;
    })) << shown.message;
  }
}

TEST(LezerEdits, LeaveWhatAFreshAnalysisFindsAndShowNothingFalse) {
  std::vector<std::string> texts{test::readFile(GLS_SOURCE_DIR "/examples/calculator.lezer.grammar")};
  for (const char* name : {"11-lr1-not-lalr", "13-prec-left", "18-ambig-inherited-from-caller",
                           "20-cut-drops-other-items", "31-skip-inconsistent"}) {
    texts.push_back(test::readFile(std::string(GLS_SOURCE_DIR "/tests/data/lezer/") + name + ".grammar"));
  }
  const Options options{.dialect = dialectNamed("lezer"), .marksNewConflicts = false};
  std::size_t earlyConflicts = 0;
  for (unsigned seed = 0; seed < 18; ++seed) {
    std::mt19937 random(seed);
    const std::string& original = texts[seed % texts.size()];
    Document live("a", original, options);
    live.analyse();
    for (int step = 0; step < 50; ++step) {
      const TextEdit edit =
          random() % 4 == 0 ? TextEdit{{0, live.text().size()}, original} : randomLezerEdit(live, random);
      live.edit(edit.span, edit.text);
      live.analyse();
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", edit " << step << "\n" << live.text().view());
      expectLosslessLezerTree(live.tree(), live.text().view());
      // Some versions are overtaken before their exact states are built.
      if (random() % 4 == 0) continue;
      const std::vector<Diagnostic> early = live.diagnostics();
      earlyConflicts += live.summary().complete ? 0 : live.summary().shiftReduce;
      live.complete();
      expectConfirmed(early, live);
      Document fresh("a", std::string(live.text().view()), options);
      fresh.complete();
      ASSERT_EQ(live.summary(), fresh.summary());
      ASSERT_EQ(live.diagnostics(), fresh.diagnostics());
      if (fresh.automaton() == nullptr || step % 5 != 0) continue;
      ASSERT_EQ(test::differences(test::allFactsOf(*fresh.automaton()), test::allFactsOf(*live.automaton())),
                "");
    }
  }
  EXPECT_GT(earlyConflicts, 50);
}

}  // namespace
}  // namespace gls::ide
