#include "analysis/syntax/bison/lexer.hpp"

#include <fmt/core.h>

#include "analysis/syntax/bison/directives.hpp"
#include "analysis/syntax/bison/literals.hpp"
#include "analysis/syntax/bison/salvage.hpp"
#include "analysis/syntax/bnf/characters.hpp"

namespace gls::bison {

using syntax::NameId;
using syntax::Token;
using syntax::TokenKind;

namespace {

constexpr Offset kGuessingRange = 4096;

std::string describeOpen(std::string_view mark) {
  if (mark == "{") return "this { is never closed";
  if (mark == "%{") return "this %{ is never closed by %}";
  if (mark.starts_with('/')) return "this comment is never closed";
  return fmt::format("this {} is not closed on its line", mark);
}

}  // namespace

Lexer::Lexer(std::string_view text, Offset at, Section section, Doubts doubts, Names& names)
    : text_(text), at_(at), section_(section), doubts_(doubts), names_(names), scanner_(text_, doubts) {}

Token Lexer::next() {
  if (section_ == Section::Epilogue) return take(text_.size(), TokenKind::Code, names_.predefined().epilogue);
  const char first = text_[at_];
  if (kNameStart(first)) return word();
  switch (first) {
    case ':':
      return take(at_ + 1, TokenKind::Arrow);
    case '|':
      return take(at_ + 1, TokenKind::Bar);
    case ';':
      return take(at_ + 1, TokenKind::Terminator);
    case '=':
      return take(at_ + 1, TokenKind::Punctuation);
    case '{':
      return takeExtent(scanner_.code(at_, section_ == Section::Rules), TokenKind::Code);
    case '\'':
    case '"':
      return quoted(at_);
    case '%':
      return percent();
    case '<':
      return tag();
    case '[':
      return label();
    case '#':
      return hashLine();
    case ',':
      complain({at_, at_ + 1}, "symbols are separated by space; Bison ignores this comma", Severity::Warning);
      return take(at_ + 1, TokenKind::Comment);
    case '/':
      if (text_[at_ + 1] == '*') return takeExtent(scanner_.comment(at_), TokenKind::Comment);
      return text_[at_ + 1] == '/' ? take(text_.lineEnd(at_), TokenKind::Comment) : stray();
    default:
      return kDigit(first) ? number() : stray();
  }
}

Token Lexer::take(Offset end, TokenKind kind, NameId name) {
  return {{std::exchange(at_, end), end}, name, kind};
}

Token Lexer::takeExtent(Extent extent, TokenKind kind, NameId name) {
  const bool braces = kind == TokenKind::Code && name != names_.predefined().prologue;
  if (extent.open.empty()) {
    if (extent.doubtful) remarks_.push_back({at_, extent.end, std::nullopt, Doubts::Cut});
    if (braces) findReferences(text_, {at_, extent.end}, references_);
    return take(extent.end, kind, name);
  }
  complain(extent.open, describeOpen(text_[extent.open]));
  remarks_.back().horizon = text_.size();
  if (const auto end = name.valid() ? std::nullopt : salvage({extent.open.end, extent.end})) {
    // With its closing brace it is an action, whatever is left open within.
    return take(*end, braces && text_[*end - 1] != '}' ? TokenKind::Skipped : kind);
  }
  return take(extent.end, kind, name);
}

std::optional<Offset> Lexer::salvage(Span swallowed) {
  if (doubts_ == Doubts::Salvage) return findSwallowedGrammar(text_, swallowed);
  remarks_.back().differsWith = Doubts::Salvage;
  return std::nullopt;
}

Token Lexer::skip(Offset end, std::string message) {
  const Span span = text_.trimmed({at_, end});
  complain(text_.trimmed({at_, text_.before(end).lineEnd(at_)}), std::move(message));
  remarks_.back().horizon = std::max(remarks_.back().horizon, end);
  return take(span.end, TokenKind::Skipped);
}

void Lexer::complain(Span span, std::string message, Severity severity) {
  remarks_.push_back(
      {at_, at_ + kGuessingRange, Diagnostic{span, severity, code::kSyntax, std::move(message)}});
}

Source Lexer::nearby() const { return text_.before(at_ + kGuessingRange); }

Token Lexer::word() {
  if (text_.has(at_, "_(\"")) return quoted(at_ + 2);
  Offset end = text_.skip(at_, kNamePart);
  if (isBeyondAscii(text_[end])) {
    const NameId name = names_.intern(foreignName(end));
    return take(end, TokenKind::Name, name);
  }
  if (text_[end] == '(' && section_ == Section::Declarations) {
    if (const Offset call = argumentsEnd(end); call > end)
      return skip(call, "a macro that a preprocessor must expand before Bison reads the file");
  }
  return take(end, TokenKind::Name, names_.intern(text_[{at_, end}]));
}

Token Lexer::percent() {
  const char second = text_[at_ + 1];
  if (second == '%') {
    section_ = section_ == Section::Declarations ? Section::Rules : Section::Epilogue;
    return take(at_ + 2, TokenKind::SectionMark);
  }
  const bool inRules = section_ == Section::Rules;
  if (second == '{')
    return takeExtent(scanner_.code(at_, inRules), TokenKind::Code, names_.predefined().prologue);
  if (second == '}') return skip(at_ + 2, "this %} closes nothing");
  if (second == '?') {
    const Offset brace = nearby().skip(at_ + 2, kSpace);
    if (nearby()[brace] != '{') return skip(at_ + 2, "expected { after %?");
    return takeExtent(scanner_.code(brace, inRules), TokenKind::Code, names_.predefined().predicate);
  }
  return directive();
}

Token Lexer::directive() {
  Offset end = text_.skip(at_ + 1, kNamePart);
  const std::string foreign = isBeyondAscii(text_[end]) ? foreignName(end) : "";
  const std::string_view spelling = foreign.empty() ? text_[{at_, end}] : foreign;
  if (spelling == "%empty") return take(end, TokenKind::Empty);
  if (spelling.find('_') != std::string_view::npos) {
    std::string dashed(spelling);
    std::ranges::replace(dashed, '_', '-');
    const auto known = std::ranges::find(directives(), dashed, &DirectiveSpec::name);
    if (known != directives().end() && known->takesUnderscores) {
      return take(end, TokenKind::Directive, names_.intern(dashed));
    }
  }
  return take(end, TokenKind::Directive, names_.intern(spelling));
}

Token Lexer::number() {
  const Offset end = text_.skip(at_, kNamePart);
  if (numberValue(text_[{at_, end}])) return take(end, TokenKind::Number);
  return skip(
      end, text_.skip(at_, kDigit) == end ? "this number is too large" : "a name cannot begin with a digit");
}

Token Lexer::quoted(Offset quote) {
  const char mark = text_[quote];
  const bool translated = quote != at_;
  Offset close = quote + 1;
  while (close < text_.size() && text_[close] != '\n') {
    if (text_[close] == mark && (!translated || text_[close + 1] == ')')) break;
    close += text_[close] == '\\' && close + 1 < text_.size() && text_[close + 1] != '\n' ? 2 : 1;
  }
  if (text_[close] != mark) {
    // An action that begins on this line and goes on below must stay an action.
    const Offset brace = text_.before(close).find(std::min(quote + 2, close), '{');
    complain(text_.trimmed({at_, brace}), describeOpen(text_[{at_, quote + 1}]));
    remarks_.back().horizon = std::max(remarks_.back().horizon, close);
    const Offset glued = text_.before(brace).find(quote + 1, kSpace);
    return take(salvage({glued, brace}).value_or(text_.trimmed({at_, brace}).end), TokenKind::Skipped);
  }
  const Span literal{quote, close + 1};
  const Unescaped content = unescape(text_[{quote + 1, close}]);
  NameId name;
  if (!content.badEscape.empty()) {
    complain({quote + 1 + content.badEscape.begin, quote + 1 + content.badEscape.end},
             "not a valid escape: it must stand for one byte, from 1 to 255");
  } else if (mark == '\'') {
    name = characterLiteral(literal, content.bytes);
  }
  return take(literal.end + (translated ? 1 : 0), mark == '"' ? TokenKind::String : TokenKind::Character,
              name.valid() ? name : names_.intern(text_[literal]));
}

NameId Lexer::characterLiteral(Span literal, const std::string& bytes) {
  if (bytes.size() == 1) return names_.intern(characterName(bytes[0]));
  if (const bnf::Character c = bnf::characterAt(bytes, 0);
      c.size == bytes.size() && c.glyph == bnf::Glyph::Dash) {
    complainOfLookAlike(literal, "dash", "'-'");
    return names_.intern("'-'");
  }
  complain(literal, bytes.empty()
                        ? "empty character literal"
                        : "a character literal holds one byte; use double quotes or a %token for more");
  return {};
}

Token Lexer::tag() {
  const Source text = nearby();
  int depth = 0;
  for (Offset at = at_; at < text.size(); ++at) {
    if (text[at] == '<') ++depth;
    if (text[at] == '>' && text[at - 1] != '-' && --depth == 0) return take(at + 1, TokenKind::Tag);
    if (text[at] != '\n') continue;
    // A type may go on over several lines, but not into a declaration, an alternative or an action.
    const char first = text[text.skip(at, kSpace)];
    if (first == '%' || first == '|' || first == ';' || first == '{' || text[at - 1] == '}') break;
  }
  return skip(text_.skip(at_ + 1, kNamePart), "this < is never closed; as a token it is written '<'");
}

Token Lexer::label() {
  const Source text = nearby();
  const auto skipTrivia = [&](Offset at) {
    for (at = text.skip(at, kSpace); text[at] == '/'; at = text.skip(at, kSpace)) {
      if (text[at + 1] != '*' && text[at + 1] != '/') break;
      at = text[at + 1] == '/' ? text.lineEnd(at) : CodeScanner(text, Doubts::Trust).comment(at).end;
    }
    return at;
  };
  const Offset begin = skipTrivia(at_ + 1);
  const Offset end = text.skip(begin, kNamePart);
  const Offset close = skipTrivia(end);
  if (kNameStart(text[begin]) && text[close] == ']') {
    return take(close + 1, TokenKind::Label, names_.intern(text[{begin, end}]));
  }
  const Offset stop = text.skip(at_ + 1, kNamePart);
  return skip(text[stop] == ']' ? stop + 1 : stop, "expected one name between [ and ]");
}

}  // namespace gls::bison
