#include "analysis/syntax/bnf/doubts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/syntax/bnf/words.hpp"
#include "analysis/text/line_ending.hpp"

namespace gls::bnf {
namespace {

/// `S → A # B`: the comment holds a nonterminal, and nothing but the grammar's symbols.
bool readsLikeSymbols(const Source& source, std::string_view comment) {
  bool nonterminal = false;
  for (Offset at = match::spaces(comment, 1); at < comment.size(); at = match::spaces(comment, at)) {
    const Offset end = std::max(
        {match::word(comment, at), match::angleName(comment, at, false), at + characterAt(comment, at).size});
    const std::string_view word = Span{at, end}.in(comment);
    const NameId name = source.names.find(word);
    if (!name.valid() && word != "|" && word != "#") return false;
    nonterminal = nonterminal || source.names.defined(name);
    at = end;
  }
  return nonterminal;
}

/// Quotes alone would turn the file's brackets into operators.
Fix asTerminal(const Source& source, const Conventions& conventions, Span span) {
  Fix fix{"Quote it as a terminal", {source.quoting(span)}};
  if (!conventions.quotesTerminals && !conventions.ebnf)
    fix.edits.insert(fix.edits.begin(), source.declaring("%notation bnf"));
  return fix;
}

void doubtHash(Source& source, const Conventions& conventions) {
  for (const syntax::Token& token : source.trivia) {
    const std::string_view typed = token.span.in(source.text);
    if (token.kind != syntax::TokenKind::Comment || !typed.starts_with('#') || token.span.begin < 2) continue;
    // A comment is usually set further apart.
    const bool close = static_cast<unsigned char>(source.text[token.span.begin - 1]) > ' ' ||
                       (source.text[token.span.begin - 1] == ' ' &&
                        static_cast<unsigned char>(source.text[token.span.begin - 2]) > ' ');
    if (!close || conventions.quotesTerminals || !readsLikeSymbols(source, typed)) continue;
    const Span hash{token.span.begin, token.span.begin + 1};
    return source.doubt(
        hash, "'#' is read as the start of a comment",
        {{"Write '//' for the comment", {{hash, "//"}}}, asTerminal(source, conventions, hash)});
  }
}

/// The rule that seems to begin at `each` in the middle of a line.
/// An arrow alone does not show that: `T → T → T`.
std::optional<match::Head> ruleInRow(const Source& source, const Lexeme& previous, const Lexeme& each) {
  if (each.startsLine || previous.touches(each) || previous.shape == Shape::Bar) return {};
  const auto head = match::head(source.text, each.span.begin, source.arrow);
  if (!head || !head->arrow || head->arrow->family != source.arrow) return {};
  if (!head->label.empty()) return source.text[head->label.end - 1] == ')' ? head : std::nullopt;
  const bool apart = each.span.begin - previous.span.end > 1 || source.text[previous.span.end] == '\t';
  const bool lacksRule = isUpper(source.text[each.span.begin]) && !source.names.defined(each.name);
  return apart || lacksRule ? head : std::nullopt;
}

/// A slide with two columns, or one that lost its line ends: `S → AB   A → a`.
void doubtRulesInRow(Source& source, const Conventions& conventions) {
  if (match::isWeak(source.arrow) || conventions.quotesTerminals) return;
  Fix lines{"Start a line for each rule"};
  Fix terminal{"Quote it as a terminal", {source.declaring("%notation bnf")}};
  for (const Statement& rule : source.rules) {
    const auto body = source.body(rule);
    Offset passed = 0;
    for (std::size_t at = 1; at < body.size(); ++at) {
      const auto head =
          body[at].span.begin < passed ? std::nullopt : ruleInRow(source, body[at - 1], body[at]);
      if (!head || !head->arrow) continue;
      lines.edits.push_back(
          {{body[at - 1].span.end, body[at].span.begin}, std::string(lineEndingOf(source.text))});
      terminal.edits.push_back(source.quoting(head->arrow->span));
      passed = head->arrow->span.end;
    }
  }
  if (lines.edits.empty()) return;
  const Span arrow = terminal.edits[1].span;
  source.doubt(
      arrow,
      fmt::format("'{}' is read as a terminal, since a rule begins on a new line", arrow.in(source.text)),
      {std::move(lines), std::move(terminal)});
}

/// The alternatives that `...` stands for between two single characters, such as `1 | ... | 9`.
std::optional<Fix> spelledOut(const Source& source, std::span<const Lexeme> body, std::size_t at) {
  const std::size_t gap = at > 0 && body[at - 1].shape == Shape::Bar ? 2 : 1;
  if (at < gap || at + gap >= body.size() || !body[at - gap].isOperand() || !body[at + gap].isOperand())
    return {};
  const Lexeme& low = body[at - gap];
  const std::string& from = source.names.plain(low.name);
  const std::string& to = source.names.plain(body[at + gap].name);
  if (from.size() != 1 || to.size() != 1 || from >= to) return {};
  const auto both = [&](bool (*is)(char32_t)) { return is(from[0]) && is(to[0]); };
  if (!both(isDigit) && !both(isLower) && !both(isUpper)) return {};
  std::string text = " | ";
  for (char c = static_cast<char>(from[0] + 1); c < to[0]; ++c)
    text += fmt::format("{0}{1}{0} | ", low.shape == Shape::Quoted ? "\"" : "", c);
  return Fix{"Spell out the range", {{{low.span.end, body[at + gap].span.begin}, text}}};
}

/// Some books have their own sign for the empty word. One that only ever stands alone may be that.
void doubtEmptyMarks(Source& source, const Conventions& conventions) {
  const auto has = [&](std::string_view name) { return source.names.find(name).valid(); };
  if (conventions.quotesTerminals || has("ε") || has("ϵ") || has("λ") || has("epsilon")) return;
  for (const std::string_view mark : {"^", "∧", "#", "@", "€", "Ø", "ø", "∅", "e", "null", "NULL"}) {
    const NameId name = source.names.find(mark);
    // These have neighbours that show them to be terminals.
    const bool usual =
        (mark == "e" && (has("d") || has("f"))) || (mark.size() == 4 && (has("true") || has("TRUE")));
    if (!name.valid() || source.names.defined(name) || usual) continue;
    Fix empty{"Write ε for the empty word"};
    Fix terminal{"Quote it as a terminal", {source.declaring("%notation bnf")}};
    bool alone = true;
    for (const Statement& rule : source.rules) {
      const auto body = source.body(rule);
      for (std::size_t at = 0; at < body.size() && alone; ++at) {
        if (body[at].name != name) continue;
        alone = body[at].shape != Shape::Quoted && standsAlone(body, at);
        empty.edits.push_back({body[at].span, "ε"});
        terminal.edits.push_back(source.quoting(body[at].span));
      }
    }
    if (!alone || empty.edits.size() < (mark == "#" ? 2U : 1U)) continue;
    const Span first = empty.edits.front().span;
    return source.doubt(first, fmt::format("'{}' is read as a terminal, not as the empty word", mark),
                        {std::move(empty), std::move(terminal)});
  }
}

}  // namespace

void reportDoubtfulSigns(Source& source, const Conventions& conventions) {
  doubtHash(source, conventions);
  doubtEmptyMarks(source, conventions);
  doubtRulesInRow(source, conventions);
  std::string reported;
  const auto once = [&](char kind) {
    return reported.find(kind) == reported.npos && (reported += kind, true);
  };
  for (const Statement& rule : source.rules) {
    const auto body = source.body(rule);
    for (std::size_t at = 0; at < body.size(); ++at) {
      const Lexeme& each = body[at];
      if (each.shape != Shape::Sign && each.shape != Shape::Quoted) continue;
      const std::string& name = source.names.plain(each.name);
      if (each.shape == Shape::Quoted) {
        if (name.size() < 3 || !name.starts_with(' ') || !name.ends_with(' ') || !once('"')) continue;
        const Span opener{each.span.begin, each.span.begin + characterAt(source.text, each.span.begin).size};
        const Span closer{each.span.end - opener.size(), each.span.end};
        source.doubt(each.span, "read as one quoted terminal",
                     {{"Quote the quotes as terminals", {source.quoting(opener), source.quoting(closer)}}});
      } else if (each.sign == 0 && (name == "..." || name == "…" || (name == ".." && conventions.ebnf)) &&
                 once('.')) {
        std::vector<Fix> fixes{asTerminal(source, conventions, each.span)};
        if (auto fix = spelledOut(source, body, at)) fixes.insert(fixes.begin(), std::move(*fix));
        source.doubt(each.span, fmt::format("'{}' is read as a terminal, not as a range", name),
                     std::move(fixes));
      } else if (each.sign == '-' && conventions.ebnf && conventions.quotesTerminals && once('-')) {
        source.doubt(each.span, "'-' is read as a terminal: a context-free grammar has no exceptions",
                     {asTerminal(source, conventions, each.span)});
      }
    }
  }
}

}  // namespace gls::bnf
