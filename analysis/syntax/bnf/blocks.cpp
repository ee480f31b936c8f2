#include "analysis/syntax/bnf/blocks.hpp"

#include <algorithm>
#include <optional>

namespace gls::bnf::block {
namespace {

Offset pastOneOf(std::string_view text, Offset at, std::initializer_list<std::string_view> spellings) {
  for (const std::string_view each : spellings) {
    if (text.substr(at).starts_with(each)) return at + static_cast<Offset>(each.size());
  }
  return at;
}

bool isQuote(Character c) { return c.glyph == Glyph::Quote || c.glyph == Glyph::DoubleQuote; }

/// A name with its primes, a string, or else one character.
Offset pastPiece(std::string_view text, Offset at) {
  const Character c = characterAt(text, at);
  return std::max(at + c.size, isQuote(c) ? match::quoted(text, at) : match::word(text, at));
}

/// Whether some `X.` comes before the next brace or the end of the line.
bool holdsReference(std::string_view text, Offset at) {
  for (Character c = characterAt(text, at); c.size > 0; c = characterAt(text, at)) {
    if (c.code == '{' || c.code == '}' || c.glyph == Glyph::Newline) break;
    const Offset end = occurrence(text, at);
    if (end > at && !isDigit(c.code) && selector(text, end) > end) return true;
    at = pastPiece(text, at);
  }
  return false;
}

bool startsStatement(std::string_view text, Offset at, match::ArrowFamily family) {
  if (text[at] == '%') return isLower(characterAt(text, at + 1).code);
  const auto head = match::head(text, at, family);
  const auto arrow = head                    ? head->arrow
                     : match::isWeak(family) ? std::nullopt
                                             : match::arrow(text, at, family);
  return arrow && arrow->family == family;
}

}  // namespace

Offset trivia(std::string_view text, Offset at) {
  for (;;) {
    at = match::spaces(text, at);
    const std::string_view rest = text.substr(at);
    const Character c = characterAt(text, at);
    if (c.glyph == Glyph::Newline) {
      at += c.size;
    } else if (c.code == '#' || rest.starts_with("//")) {
      at = match::restOfLine(text, at);
    } else if (rest.starts_with("/*")) {
      // The search stops at the next opener, so that no stretch is searched once for each.
      const std::size_t close = rest.substr(0, rest.find("/*", 2)).find("*/", 2);
      if (close == rest.npos) return at;
      at += static_cast<Offset>(close) + 2;
    } else {
      return at;
    }
  }
}

Offset occurrence(std::string_view text, Offset at) {
  if (isQuote(characterAt(text, at))) return match::quoted(text, at);
  const Offset end = std::max(match::word(text, at), match::angleName(text, at, false));
  return end == at ? at : subscript(text, end);
}

Offset subscript(std::string_view text, Offset at) {
  for (Character c = characterAt(text, at); isDigit(c.code) || isSubscript(c.code); c = characterAt(text, at))
    at += c.size;
  return at;
}

Offset selector(std::string_view text, Offset at) { return pastOneOf(text, at, {".", "↑", "↓"}); }

Offset name(std::string_view text, Offset at) {
  for (Character c = characterAt(text, at); c.glyph == Glyph::Letter; c = characterAt(text, at)) at += c.size;
  return at;
}

Offset assignment(std::string_view text, Offset at) {
  return text.substr(at).starts_with("==") ? at : pastOneOf(text, at, {"=", "←", ":=", "<-"});
}

bool opens(std::string_view text, Offset at, bool attributed) {
  const Offset first = trivia(text, at + 1);
  const Offset end = occurrence(text, first);
  if (Span{first, end}.in(text) == "check" && selector(text, end) == end) {
    // It may be a symbol's name too: `{ check ';' }`.
    const Offset next = trivia(text, end);
    return attributed || holdsReference(text, next) || isDigit(characterAt(text, next).code) ||
           isOneOf(Span{next, name(text, next)}.in(text), "true false not");
  }
  // Below a brace that ends its line there may be the next rule.
  if (attributed && holdsReference(text, at + 1)) return true;
  const Offset attribute = selector(text, end);
  if (end == first || attribute == end) return false;
  const Offset sign = match::spaces(text, name(text, attribute));
  return attributed || (name(text, attribute) > attribute && assignment(text, sign) > sign);
}

Extent extent(std::string_view text, Offset at, match::ArrowFamily arrow) {
  // A bar starts the next alternative, unless the block is closed on its line: it may be half of `||`.
  std::optional<Offset> beforeBar;
  for (Offset end = at + 1;;) {
    const Offset next = trivia(text, end);
    const bool newLine = Span{end, next}.in(text).find_first_of("\r\n") != text.npos;
    if (next == text.size() || text[next] == '{' ||
        (newLine && (beforeBar || startsStatement(text, next, arrow))))
      return {beforeBar.value_or(end), false};
    if (text[next] == '}') return {next + 1, true};
    const bool twoBars = text.substr(next).starts_with("||");
    if (characterAt(text, next).glyph == Glyph::Bar && !twoBars && !beforeBar) beforeBar = end;
    end = twoBars ? next + 2 : pastPiece(text, next);
  }
}

}  // namespace gls::bnf::block
