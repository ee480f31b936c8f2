#include <fmt/core.h>

#include "analysis/syntax/bison/lexer.hpp"
#include "analysis/syntax/bison/literals.hpp"
#include "analysis/syntax/bnf/match.hpp"

namespace gls::bison {

using syntax::Token;
using syntax::TokenKind;

namespace {

constexpr ByteSet kOperatorPart("!$&()*+-/>?@\\]^`~}");
constexpr ByteSet kArgumentsStop(")\n");

}  // namespace

Token Lexer::hashLine() {
  const Offset end = text_.lineEnd(at_);
  const bool startsLine = at_ == 0 || text_[at_ - 1] == '\n';
  if (startsLine && text_.has(at_, "#line ") && kDigit(text_[at_ + 6])) return take(end, TokenKind::Comment);
  if (!kLetter(text_[at_ + 1]) && !startsLine) return stray();
  return skip(end, "Bison reads no # lines outside code; a comment begins with // or /*");
}

Token Lexer::stray() {
  const char first = text_[at_];
  if (isBeyondAscii(first)) return beyondAscii();
  if (const Offset end = nearby().skip(at_ + 1, kWordPart);
      (first == '@' || first == '~') && nearby()[end] == first) {
    return skip(end + 1, "a placeholder that a preprocessor must replace before Bison reads the file");
  }
  if (first == '}') return skip(at_ + 1, "this } closes nothing");
  if (section_ == Section::Rules) {
    const Offset end = CodeScanner(nearby(), Doubts::Trust).strayCloseEnd(at_ + 1);
    if (end != 0) return skip(end, "this looks like the code of an action that lacks its {");
  }
  if (first == '(' && at_ > 0 && kWordPart(text_[at_ - 1]) && argumentsEnd(at_) > at_)
    return skip(argumentsEnd(at_), "Bison knows no arguments; a macro must be expanded first");
  if (kOperatorPart(first))
    return skip(at_ + 1,
                fmt::format("unexpected {0}; as a token it is written {1}", first, characterName(first)));
  return skip(at_ + 1, fmt::format("unexpected character U+{:04X}", static_cast<int>(first)));
}

Token Lexer::beyondAscii() {
  using bnf::Glyph;
  const std::string_view text = nearby()[{0, nearby().size()}];
  const bnf::Character character = bnf::characterAt(text, at_);
  const Offset end = at_ + character.size;
  if (character.glyph == Glyph::Letter) return word();
  if (character.glyph == Glyph::Space || character.glyph == Glyph::Newline) {
    const bool mark = character.code == 0xFEFF;
    complainOfLookAlike({at_, end}, mark ? "byte-order mark" : "kind of space", mark ? "" : " ");
    return take(end, TokenKind::Comment);
  }
  if (character.glyph == Glyph::Bar) {
    complainOfLookAlike({at_, end}, "kind of bar", "|");
    return take(end, TokenKind::Bar);
  }
  if (character.glyph == Glyph::Quote || character.glyph == Glyph::DoubleQuote) {
    const Span literal{at_, bnf::match::quoted(text, at_)};
    const std::string content = literal.empty() ? "" : bnf::match::unquoted(text_[literal]);
    const std::string bytes = unescape(content).bytes;
    const bool single = character.glyph == Glyph::Quote;
    if (single ? bytes.size() == 1 : !bytes.empty()) {
      const std::string plain = single ? characterName(bytes[0]) : '"' + content + '"';
      complainOfLookAlike(literal, "kind of quotes", plain);
      return take(literal.end, single ? TokenKind::Character : TokenKind::String, names_.intern(plain));
    }
  }
  return skip(end, fmt::format("unexpected character U+{:04X}", static_cast<std::uint32_t>(character.code)));
}

std::string Lexer::foreignName(Offset& end) {
  const std::string_view text = text_[{0, text_.size()}];
  const Offset asciiEnd = end;
  std::string name(text_[{at_, end}]);
  bool letters = false;
  for (;;) {
    const bnf::Character c = bnf::characterAt(text, end);
    const bool letter = c.glyph == bnf::Glyph::Letter;
    if (!letter && (c.glyph != bnf::Glyph::Dash || !kLetter(text_[end + c.size]))) break;
    const Span rest{end + c.size, text_.skip(end + c.size, kNamePart)};
    name.append(letter ? text_[{end, rest.begin}] : "-").append(text_[rest]);
    letters = letters || letter;
    end = rest.end;
  }
  if (end == asciiEnd) return name;
  if (letters) {
    complain({at_, end}, "Bison takes only ASCII letters in a name");
  } else {
    complainOfLookAlike({at_, end}, "dash", name);
  }
  remarks_.back().horizon = std::max(remarks_.back().horizon, end + kLookahead);
  return name;
}

Offset Lexer::argumentsEnd(Offset at) const {
  const Offset close = nearby().find(at, kArgumentsStop);
  return nearby()[close] == ')' ? close + 1 : at;
}

void Lexer::complainOfLookAlike(Span span, std::string_view what, std::string plain) {
  complain(span, fmt::format("Bison refuses this {}", what), Severity::Warning);
  Diagnostic& diagnostic = *remarks_.back().diagnostic;
  diagnostic.code = code::kNotation;
  diagnostic.fixes.push_back({"Write plain ASCII", {{span, std::move(plain)}}});
}

}  // namespace gls::bison
