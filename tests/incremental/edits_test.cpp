#include <gtest/gtest.h>

#include "analysis/ide/document.hpp"
#include "tests/support/facts.hpp"
#include "tests/support/large_grammar.hpp"
#include "tests/support/random_grammar.hpp"

namespace gls::ide {
namespace {

/// Edits a grammar as a person might: whole rules and declarations, single characters, and undo.
class Typist {
 public:
  Typist(unsigned seed, bool bison)
      : random_(seed),
        grammar_(seed, {.terminals = 2 + seed % 5, .nonterminals = 1 + seed % 6, .moreRules = 2 + seed % 9}),
        bison_(bison),
        history_{written()} {}

  const std::string& text() const { return history_.back(); }

  void edit() {
    const std::size_t kind = random_() % 8;
    if (kind < 2 && history_.size() > 1) {
      history_.pop_back();
    } else if (kind < 5) {
      grammar_.mutate();
      history_.push_back(written());
    } else {
      history_.push_back(mistyped());
    }
  }

 private:
  std::string written() const { return bison_ ? grammar_.bison() : grammar_.bnf(); }

  std::string mistyped() {
    constexpr std::array kPieces = {"",   "",   " ",  "\n", "|", ";",  ":",    "{", "}", "'", "\"",
                                    "/*", "*/", "//", "%",  "0", "N1", " t0 ", "(", ")", "*", "->"};
    std::string changed = text();
    const std::size_t at = random_() % (changed.size() + 1);
    const std::size_t removed = random_() % 3;
    return changed.replace(at, removed, kPieces[random_() % kPieces.size()]);
  }

  std::mt19937 random_;
  test::RandomGrammar grammar_;
  bool bison_;
  std::vector<std::string> history_;
};

/// The diagnostics, in a form that a failure can print.
std::vector<std::string> verdictOf(const Document& document) {
  std::vector<std::string> lines;
  for (const Diagnostic& each : document.diagnostics()) {
    std::string line = std::to_string(each.span.begin) + "-" + std::to_string(each.span.end) + " " +
                       std::to_string(static_cast<int>(each.severity)) + " " + each.message;
    for (const std::string& note : each.notes) line += " / " + note;
    for (const Related& related : each.related)
      line += " @" + std::to_string(related.span.begin) + " " + related.message;
    lines.push_back(std::move(line));
  }
  return lines;
}

class Edits : public testing::TestWithParam<const char*> {};

TEST_P(Edits, LeaveWhatAFreshAnalysisFinds) {
  constexpr std::array kAlgorithms = {Algorithm::Lalr, Algorithm::Slr, Algorithm::Lalr, Algorithm::Ielr,
                                      Algorithm::Lalr, Algorithm::Lr0, Algorithm::Ll1};
  for (unsigned seed = 0; seed < 35; ++seed) {
    const Options options{.dialect = dialectNamed(GetParam()),
                          .reading = {.defaultAlgorithm = kAlgorithms[seed % kAlgorithms.size()]},
                          .marksNewConflicts = false};
    Typist typist(seed, options.dialect->name == "bison");
    Document live("a", typist.text(), options);
    for (int edit = 0; edit < 60; ++edit, typist.edit()) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", edit " << edit << "\n" << typist.text());
      live.edit({0, live.text().size()}, typist.text());
      live.complete();
      Document fresh("a", typist.text(), options);
      fresh.complete();
      ASSERT_EQ(live.summary(), fresh.summary());
      ASSERT_EQ(verdictOf(live), verdictOf(fresh));
      if (fresh.automaton() == nullptr) continue;
      ASSERT_EQ(test::differences(test::allFactsOf(*fresh.automaton()), test::allFactsOf(*live.automaton())),
                "");
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Dialects, Edits, testing::Values("bnf", "bison"));

class WorkOnALargeGrammar : public testing::Test {
 protected:
  void SetUp() override { document_.analyse(); }

  lr::Work replace(std::string_view old, std::string_view now) {
    const std::size_t at = document_.text().view().find(old);
    if (at == std::string_view::npos) throw std::logic_error("no such text");
    document_.edit({static_cast<Offset>(at), static_cast<Offset>(at + old.size())}, now);
    return document_.analyse();
  }

  Document document_{"large.y", test::largeGrammar()};
};

TEST_F(WorkOnALargeGrammar, IsNoneForCommentsCodeAndNames) {
  EXPECT_EQ(document_.diagnostics(), std::vector<Diagnostic>{});
  EXPECT_EQ(replace("option7\n  : ", "option7\n  : /* a comment */ "), lr::Work{});
  EXPECT_EQ(replace("note($1)", "if (x) { note($1); }"), lr::Work{});
  EXPECT_GT(replace("exprs ',' expr", "exprs ',' N expr").statesExpanded, 0);
  EXPECT_EQ(replace("',' N expr", "',' Na expr"), lr::Work{});
}

TEST_F(WorkOnALargeGrammar, IsNoneWhileABraceIsOpen) {
  EXPECT_EQ(replace("  | exprs ',' expr\n", "  | exprs ',' expr { f(\n"), lr::Work{});
  EXPECT_EQ(document_.diagnostics().size(), 1);
}

TEST_F(WorkOnALargeGrammar, IsUnderTwoPercentForALeafRule) {
  const std::size_t bound = document_.summary().stateCount / 50;
  for (const auto& [old, now] : {std::pair{"option7\n  : ", "option7\n  : ';' ';' | "},
                                 {"';' ';' | ", "'(' ';' | "},
                                 {"'(' ';' | ", ""}}) {
    const std::size_t revision = document_.construction().revision();
    const lr::Work work = replace(old, now);
    EXPECT_NE(document_.construction().revision(), revision);
    EXPECT_LT(work.statesExpanded, bound);
    EXPECT_LT(work.lookaheadsSolved, bound);
    EXPECT_LT(work.statesResolved, bound);
  }
}

TEST_F(WorkOnALargeGrammar, AFloodOfConflictsIsCutToAReadableNumber) {
  replace("  | NOT expr\n", "  | NOT expr\n  | expr expr\n  | name name\n");
  EXPECT_GT(document_.summary().shiftReduce, 1000);
  EXPECT_LE(document_.diagnostics().size(), 60);
  const auto total = std::ranges::find(document_.diagnostics(), code::kMoreConflicts, &Diagnostic::code);
  ASSERT_NE(total, document_.diagnostics().end());
  EXPECT_TRUE(total->message.starts_with(std::to_string(document_.summary().shiftReduce))) << total->message;
}

}  // namespace
}  // namespace gls::ide
