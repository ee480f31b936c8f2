#include <gtest/gtest.h>

#include <random>
#include <set>

#include "analysis/rewrite/edits.hpp"
#include "analysis/rewrite/format.hpp"
#include "analysis/rewrite/transform.hpp"
#include "analysis/run/sentences.hpp"
#include "tests/rewrite/read.hpp"

namespace gls::rewrite {
namespace {

struct Notation {
  std::string prologue, arrow, joint, bar, empty, end, quote;
  bool ebnf = false;
};

const std::vector<Notation>& notations() {
  static const std::vector<Notation> all = {
      {"", " -> ", " ", " | ", "ε", "\n", ""},
      {"", "→", "", "|", "λ", "\r\n", ""},
      {"# title\n", "  ::= ", "  ", " # remark\n  | ", "", " ;\n\n", "\""},
      {"", " = ", ", ", " |\n  ", "", " .\n", "\"", true},
      {"", " : ", " ", " | ", "%empty", "\n", "'", true},
      {"%start S\n%%\n", ":\n  ", " ", "\n// above\n| ", "%empty", "\n;\n", "'"},
      {"%%\n", " : ", " /* in */ ", "\n\t|\t", "/* empty */", "; // end\n", "'"},
  };
  return all;
}

std::string randomText(unsigned seed) {
  std::mt19937 random(seed);
  const Notation& notation = notations()[seed % notations().size()];
  const std::string heads = std::string("SABC").substr(0, 1 + random() % 4);
  std::string text = notation.prologue;
  for (const char head : heads + std::string(random() % 2, heads[random() % heads.size()])) {
    text += head + notation.arrow;
    for (std::size_t left = 1 + random() % 3; left-- > 0;) {
      const std::size_t length = random() % 4;
      if (length == 0) text += notation.empty;
      for (std::size_t at = 0; at < length; ++at) {
        const bool terminal = random() % 2 == 0;
        const std::string symbol = terminal ? notation.quote + "ab+"[random() % 3] + notation.quote
                                            : std::string(1, heads[random() % heads.size()]);
        const std::size_t form = notation.ebnf ? random() % 12 : 3;
        text += at > 0 ? notation.joint : "";
        text += form == 0 ? "{ " + symbol + " }" : form == 1 ? "[ " + symbol + " | S ]" : symbol;
      }
      text += left > 0 ? notation.bar : notation.end;
    }
  }
  return text;
}

std::set<std::string> shortSentences(const Grammar& grammar) {
  std::set<std::string> sentences;
  for (const run::Sentence& each : run::sentencesUpTo(grammar, 4).list) sentences.insert(show(grammar, each));
  return sentences;
}

/// But for those that stand for the empty word.
std::multiset<std::string> commentsOf(const test::Read& read) {
  std::multiset<std::string> comments;
  for (const syntax::Token& token : read.reader->tree().tokens) {
    if (token.kind == TokenKind::Comment) comments.emplace(token.span.in(read.text));
  }
  comments.erase("/* empty */");
  return comments;
}

void checkKeepsLanguage(const test::Read& read, Transformation transformation, SymbolId target) {
  const Rewritten result = transform(read.subject(), transformation, target);
  const test::Read after(applied(read.text, result.edits));
  SCOPED_TRACE(read.text + "\nby " + std::to_string(static_cast<int>(transformation)) + " became\n" +
               after.text);
  for (const Note& note : result.notes) EXPECT_EQ(note.message.find("another grammar"), std::string::npos);
  ASSERT_TRUE(after.reading.grammar);
  for (const Diagnostic& each : after.reading.diagnostics)
    EXPECT_NE(each.severity, Severity::Error) << each.message;
  EXPECT_EQ(shortSentences(after.grammar()), shortSentences(read.grammar()));
  EXPECT_EQ(commentsOf(after), commentsOf(read));
  if (!target.valid() && result.notes.empty()) {
    EXPECT_TRUE(transform(after.subject(), transformation).edits.empty()) << "it left work undone";
  }
}

TEST(RewriteProperty, EveryTransformationKeepsSentencesAndComments) {
  for (unsigned seed = 0; seed < 700 && !HasFailure(); ++seed) {
    const test::Read read(randomText(seed));
    const SymbolId target =
        read.grammar().rule(RuleId(1 + seed % (read.grammar().allRules().size() - 1))).lhs;
    for (int each = 0; each <= static_cast<int>(Transformation::EbnfToBnf); ++each) {
      const auto transformation = static_cast<Transformation>(each);
      if (transformation != Transformation::Inline) checkKeepsLanguage(read, transformation, {});
      if (read.grammar().symbol(target).origin == Origin::Written)
        checkKeepsLanguage(read, transformation, target);
    }
  }
}

TEST(RewriteProperty, FormattingIsStableAndKeepsTheRules) {
  const auto rulesOf = [](const Grammar& grammar) {
    std::vector<std::size_t> numbers;
    for (const RuleId id : grammar.allRules()) {
      numbers.push_back(grammar.rule(id).lhs.value());
      for (const SymbolId symbol : grammar.rhs(id)) numbers.push_back(symbol.value());
    }
    return numbers;
  };
  for (unsigned seed = 0; seed < 2000 && !HasFailure(); ++seed) {
    std::mt19937 random(seed);
    std::string text;
    for (const char c : randomText(seed)) {
      text += c;
      if ((c == ' ' || c == '\t') && random() % 3 == 0) text.append(random() % 4, ' ');
    }
    const test::Read read(text);
    const test::Read after(applied(text, format(read.text, read.reader->tree(), read.dialect)));
    EXPECT_EQ(rulesOf(after.grammar()), rulesOf(read.grammar())) << text;
    EXPECT_EQ(applied(after.text, format(after.text, after.reader->tree(), after.dialect)), after.text)
        << text;
  }
}

}  // namespace
}  // namespace gls::rewrite
