#include <fmt/format.h>
#include <gmock/gmock.h>

#include "analysis/ide/annotation/colours.hpp"
#include "analysis/ide/annotation/hints.hpp"
#include "analysis/ide/annotation/lenses.hpp"
#include "analysis/ide/annotation/word_hover.hpp"
#include "analysis/ide/completion/completion.hpp"
#include "analysis/ide/navigation/names.hpp"
#include "analysis/syntax/bison/directives.hpp"
#include "tests/ide/marked.hpp"

namespace gls::test {
namespace {

/// `⟦…⟧` is what is replaced. An `expected` that ends in `…` is the list's beginning.
void checkCompletions(std::string_view text, const std::string& expected) {
  const Marked file(text);
  const ide::Completions completions = ide::completionsAt(file.source(), file.cursor);
  std::string shown;
  for (const ide::Completion& each : completions.list) shown += (shown.empty() ? "" : " ") + each.text;
  const std::string start = Marked::without(expected, "…");
  EXPECT_EQ(start == expected ? shown : shown.substr(0, start.size()), start) << text;
  EXPECT_EQ(completions.span.empty() ? file.text : file.marking({completions.span}), file.expected);
}

TEST(Completion, InBnf) {
  checkCompletions("S -> Tail ⟦Ta‸⟧\nTail -> x\n", "S Tail x");
  checkCompletions("S -> a ⟦%p‸⟧\n", "%prec %empty");
  checkCompletions("%left +\nS -> S + S %prec ‸\n", "+");
  checkCompletions("⟦%al‸⟧\nS -> a\n", "%token %start …");
  checkCompletions("%algorithm ‸\nS -> a\n", "lr0 slr lalr ielr lr1 ll1");
  checkCompletions("%start ‸\nS -> a\n", "S");
  checkCompletions("<a b> ::= x ⟦<a‸⟧\n", "<a b> x…");
  checkCompletions("S -> a # or ‸\n", "");
  checkCompletions("‸", "%token …");
}

TEST(Completion, InBison) {
  checkCompletions("%token N \"n\"\n%%\ne: N ⟦x‸⟧;", "N \"n\" e error");
  checkCompletions("%token N \"n\"\n%%\ne: N ⟦\"‸\"⟧;", "N \"n\" e error");
  checkCompletions("%token N\n%left ‸\n%%\ne: N;", "N");
  checkCompletions("%%\ne: 'a' ⟦%‸⟧;", "%expect %expect-rr %prec %empty %dprec %merge");
  checkCompletions("%%\ne: t;\n⟦x‸⟧", "t");
  checkCompletions("%define ⟦api.p‸⟧\n%%\ne: 'a';", "api.filename.type …");
  checkCompletions("%define lr.type ‸\n%%\ne: 'a';", "lalr ielr canonical-lr");
  checkCompletions("%code ⟦r‸⟧\n%%\ne: 'a';", "requires provides top imports");
  checkCompletions("%union { int a, b[2]; /* c; */ char *d; }\n%token <e> N\n%type <‸>\n%%\ns: N;",
                   "a b d e");
  checkCompletions("%union { int a; }\n%type <⟦x‸⟧\n%%\ns: 'a';", "a");
  checkCompletions("%%\ne: e[left] {} 'a' %prec X { ⟦$‸⟧ };", "$$ $1 $left $2 $3");
  checkCompletions("%%\ne: 'a' { ⟦e‸⟧ };", "");
  checkCompletions("⟦%%‸⟧\ne: 'a';", "");
}

TEST(Completion, InLezer) {
  checkCompletions("@top P { l<N> }\nl<x> { x ‸ }\nm<y> { y }\n@tokens { N { @digit } }",
                   "P l N x m @specialize …");
  checkCompletions("@precedence { p, q }\n@top P { \"a\" !‸ }", "p q");
  checkCompletions("@dialects { ts }\n@top P { N }\n@tokens { N[@dialect=‸] { @digit } }", "ts");
  checkCompletions("@top P { \"a\" }\n⟦@‸⟧", "@top @tokens @local …");
  checkCompletions("@top P { \"a\" }\n@external ‸", "tokens specialize extend prop propSource");
  checkCompletions("@top P[⟦@n‸⟧] { \"a\" }", "@name @dialect …");
  checkCompletions("@precedence { p ⟦@‸⟧ }\n@top P { \"a\" }", "@left @right @cut");
  checkCompletions("@top P { N }\n@tokens { N { @digit } ⟦@‸⟧ }", "@precedence @conflict @else");
  checkCompletions("@top P { N }\n@tokens { N { @digit } @precedence { ‸ } }", "N");
}

TEST(Vocabulary, ExplainsEveryDirectiveThatIsRead) {
  for (const bison::DirectiveSpec& each : bison::directives()) {
    EXPECT_NE(keywordNamed(kBisonVocabulary.directives, each.name), nullptr) << each.name;
  }
}

std::string colours(std::string_view text) {
  const Marked file(text);
  std::string shown;
  for (const ide::Coloured& each : ide::coloursOf(file.source(), file.source().whole())) {
    shown += fmt::format("{}/{}{} ", each.span.in(file.text), "NTPMDRVYKOSUC"[static_cast<int>(each.kind)],
                         each.defines ? "!" : "");
  }
  return shown;
}

TEST(Colours, FollowWhatANameDenotes) {
  EXPECT_EQ(colours("S → aSb | ε # c"), "S/N! →/O a/T S/N b/T |/O ε/K # c/C ");
  EXPECT_EQ(colours("%token <t> A 3\n%%\ns: A 'b' u { $1; };"),
            "%token/K <t>/Y A/T! 3/U %%/K s/N! :/O A/T 'b'/S $1/V ");
}

TEST(Colours, InLezer) {
  EXPECT_EQ(
      colours("@precedence { p }\n@top P { l<T> }\nl<x> { !p x }\n@external tokens t from \"t\" { T }"),
      "@precedence/K p/M! @top/K P/N! l/N T/T l/N! x/P! p/M x/P @external/K tokens/K from/K \"t\"/S T/T! ");
}

std::string hinted(std::string_view text, std::vector<ide::Hint> (*find)(const ide::Source&, Span)) {
  const Marked file(text);
  std::vector<TextEdit> edits;
  for (const ide::Hint& hint : find(file.source(), file.source().whole()))
    edits.push_back({{hint.offset, hint.offset}, hint.label});
  return file.edited(edits);
}

TEST(Hints, ShowPositionsAndSplits) {
  EXPECT_EQ(hinted("%%\ne: e {} '+' e { $$ = $4 + $1 + @1 + $9; };", ide::positionHints),
            "%%\ne: $1:e {} '+' $4:e { $$ = $4 + $1 + @1 + $9; };");
  EXPECT_EQ(hinted("S → aS'b | (S) | id\nS' → Sid\n", ide::splitHints), "S → a·S'·b | (S) | id\nS' → S·id\n");
}

std::string lenses(std::string_view text) {
  const Marked file(text);
  std::string shown;
  for (const ide::Lens& lens : ide::lensesOf(file.document, {}))
    shown += fmt::format("{}: {}\n", lens.span.in(file.text), lens.title);
  return shown;
}

TEST(Lenses, CountUsesAndConflictsAndNameTheClass) {
  EXPECT_EQ(lenses("S -> E\nE -> E + E | E * E | id\nU -> u\n"),
            "S: LALR(1) · 8 states · 4 conflicts\nS: class: not LR(1), not LL(1)\nS: start symbol\nE: 5 "
            "uses\nE: 4 conflicts\nU: no uses\n");
  EXPECT_THAT(lenses("S -> L = R | R\nL -> * R | id\nR -> L\n"),
              testing::HasSubstr("class: LALR(1), not SLR(1), not LL(1)\n"));
  EXPECT_THAT(lenses("S -> a S | b\n"), testing::HasSubstr("class: LR(0), LL(1)\n"));
  EXPECT_THAT(lenses("%algorithm ll1\nS -> a | a b\n"), testing::EndsWith("S: 1 conflict\n"));
}

std::string wordHovered(std::string_view text) {
  const Marked file(text);
  std::string shown;
  for (const ide::HoverBlock& block :
       ide::hoverWithWords(file.document, file.cursor).value_or(ide::Hover()).blocks)
    shown += block.text + "\n";
  return shown;
}

TEST(WordHover, ExplainsDirectivesAndValues) {
  EXPECT_THAT(wordHovered("%‸left +\nS -> a\n"), testing::StartsWith("%left + -\nOne level of precedence"));
  EXPECT_THAT(wordHovered("%‸pure_parser\n%%\n"), testing::HasSubstr("%define api.pure"));
  EXPECT_THAT(wordHovered("%define lr.‸type ielr\n%%\ns: 'a';"),
              testing::EndsWith("Values: lalr, ielr, canonical-lr.\n"));
  EXPECT_EQ(wordHovered("%type <n> s\n%%\ns: 'a' s { $$ = $‸2; } | 'a' {};"),
            "$2   s   <n>\nThe value of 's', symbol 2 of this alternative.\n");
  EXPECT_EQ(wordHovered("%%\ns: 'a' { ‸@$; };"), "@$   s\nThe location of 's', which this rule makes.\n");
  EXPECT_THAT(wordHovered("%%\ns: 'a' { ‸$-1; };"), testing::HasSubstr("2 places below this rule"));
  EXPECT_THAT(wordHovered("%%\ns: 'a' { ‸$2; };"), testing::HasSubstr("none of this rule's symbols"));
}

TEST(WordHover, InLezer) {
  EXPECT_THAT(wordHovered("@top P { \"a\" }\n@‸skip { \" \" }"), testing::HasSubstr("between tokens"));
  EXPECT_THAT(wordHovered("@precedence { p @left }\n@top P { !‸p \"a\" }"),
              testing::HasSubstr("left-associative"));
}

void checkAnswersAtCursor(const Marked& file) {
  const ide::Source source = file.source();
  const Span replaced = ide::completionsAt(source, file.cursor).span;
  EXPECT_TRUE(replaced.touches(file.cursor));
  EXPECT_EQ(replaced.in(file.text).find('\n'), std::string_view::npos);
  const std::optional<ide::Hover> hover = ide::hoverWithWords(file.document, file.cursor);
  EXPECT_TRUE(!hover || hover->span.end <= file.text.size());
  Offset end = 0;
  for (const ide::Coloured& each : ide::coloursOf(source, source.whole()))
    EXPECT_LE(std::exchange(end, each.span.end), each.span.begin);
  const ide::Names names(source, source.valueReferences());
  for (const ide::Entity& each : names.entities()) {
    EXPECT_TRUE(each.whole.touches(each.span.begin) && each.whole.touches(each.span.end));
  }
  for (const ide::Lens& lens : ide::lensesOf(file.document, {})) EXPECT_FALSE(lens.span.empty());
}

TEST(HalfTypedText, GetsAnswersWithinItsBounds) {
  for (const std::string text :
       {"%left + /* c */\n%accept id+id\n<e> ::= <e> '+' (id | <e>)* %prec +\n | 'a'\n",
        "%union { int n; }\n%token <n> N _(\"n\")\n%%\ne[r]: e[l] \"n\" <n>{ $r = $<n>l + @2; } N %prec N | "
        "'a' ;\n%%\nx",
        "@precedence { p @left }\n@top P { l<N> In[a=b] { \"x\" } }\nl<x> { !p x ~a }\n@tokens { N { $[0-9]+ "
        "} }"}) {
    for (std::size_t at = 0; at <= text.size(); ++at) {
      for (const std::size_t gap : {std::size_t{0}, std::size_t{3}, text.size()}) {
        const std::string marked = text.substr(0, at) + "‸" + text.substr(std::min(at + gap, text.size()));
        SCOPED_TRACE(marked);
        checkAnswersAtCursor(Marked(marked));
      }
    }
  }
}

}  // namespace
}  // namespace gls::test
