#include "analysis/syntax/bnf/match.hpp"

#include <algorithm>
#include <array>

namespace gls::bnf::match {
namespace {

/// Keeps a line full of openers from being searched once for each.
constexpr Offset kLongestBracketed = 200;

template <class Predicate>
Offset skipWhile(std::string_view text, Offset at, Predicate accepts) {
  for (Character c = characterAt(text, at); c.size > 0 && accepts(c); c = characterAt(text, at)) at += c.size;
  return at;
}

Offset skipGlyphs(std::string_view text, Offset at, Glyph glyph) {
  // Most text is ASCII, which needs no decoding.
  for (; at < text.size() && static_cast<unsigned char>(text[at]) < kAsciiGlyphs.size(); ++at) {
    if (kAsciiGlyphs[static_cast<unsigned char>(text[at])] != glyph) return at;
  }
  return skipWhile(text, at, [glyph](Character c) { return c.glyph == glyph; });
}

bool isLineEnd(Character c) { return c.glyph == Glyph::Newline || c.glyph == Glyph::End; }

bool hasAt(std::string_view text, Offset at, std::string_view what) {
  return text.substr(at).starts_with(what);
}

std::optional<Head> unlabelledHead(std::string_view text, Offset at, std::optional<ArrowFamily> preferred) {
  Offset end = word(text, at);
  if (end == at) end = angleName(text, at, true);
  if (end == at) return {};
  const auto found = arrow(text, spaces(text, end), preferred);
  if (!found && !endsLine(text, end)) return {};
  return Head{{at, at}, {at, end}, found};
}

/// The name of a grammar before its first rule: `G[S]:`, `G(S):`, `Grammar 4.1:`.
Offset caption(std::string_view text, Offset at) {
  const char32_t initial = characterAt(text, at).code;
  Offset end = word(text, at);
  if (end == at || isLower(initial) || isDigit(initial)) return at;
  const Character next = characterAt(text, end);
  if (next.code == '[' || next.code == '(') {
    end = word(text, end + 1);
    if (!hasAt(text, end, next.code == '[' ? "]" : ")")) return at;
    end = spaces(text, end + 1);
  } else if (const Offset number = spaces(text, end); isDigit(characterAt(text, number).code)) {
    end = skipWhile(text, number, [](Character c) { return isDigit(c.code) || c.code == '.'; });
  }
  const Character colon = characterAt(text, end);
  return colon.code == ':' || colon.code == U'：' ? end + colon.size : at;
}

}  // namespace

Offset spaces(std::string_view text, Offset at) { return skipGlyphs(text, at, Glyph::Space); }

Offset restOfLine(std::string_view text, Offset at) {
  return skipWhile(text, at, [](Character c) { return c.glyph != Glyph::Newline; });
}

bool endsLine(std::string_view text, Offset at) {
  at = spaces(text, at);
  return isLineEnd(characterAt(text, at)) || text[at] == '#' || hasAt(text, at, "//") ||
         hasAt(text, at, "/*") || hasAt(text, at, "(* ");
}

Offset word(std::string_view text, Offset at) {
  Offset end = skipGlyphs(text, at, Glyph::Letter);
  if (end == at) return at;
  for (Character c = characterAt(text, end); c.glyph == Glyph::Dash; c = characterAt(text, end)) {
    const Offset further = skipGlyphs(text, end + c.size, Glyph::Letter);
    if (further == end + c.size) break;
    end = further;
  }
  return skipWhile(text, end, [](Character c) {
    return c.glyph == Glyph::Prime || c.code == '\'' || c.code == U'’' || c.code == U'´' || c.code == U'”';
  });
}

Offset angleName(std::string_view text, Offset at, bool padded) {
  const Character open = characterAt(text, at);
  if (!opensAngle(open.code)) return at;
  padded = padded || open.code != '<';
  const Offset first = padded ? spaces(text, at + open.size) : at + open.size;
  if (characterAt(text, first).glyph != Glyph::Letter) return at;
  bool spaced = false;
  const Offset last = skipWhile(text, first, [&](Character c) {
    const bool inner = c.glyph == Glyph::Letter || c.glyph == Glyph::Space || c.glyph == Glyph::Dash ||
                       c.glyph == Glyph::Prime || c.glyph == Glyph::Quote || c.code == '.' || c.code == '/';
    if (inner) spaced = c.glyph == Glyph::Space;
    return inner;
  });
  const Character close = characterAt(text, last);
  if (!closesAngle(close.code) || (spaced && !padded)) return at;
  return skipGlyphs(text, last + close.size, Glyph::Prime);
}

Offset signs(std::string_view text, Offset at) {
  // These two may end a rule or the input, so they run only with themselves.
  if (const char32_t first = characterAt(text, at).code; first == '.' || first == '$') {
    return skipWhile(text, at, [first](Character c) { return c.code == first; });
  }
  Offset end = at;
  for (Character c = characterAt(text, end); c.glyph == Glyph::Sign || c.glyph == Glyph::Dash;
       c = characterAt(text, end)) {
    const bool other = c.code == '.' || c.code == '$' || hasAt(text, end, "/* ") || hasAt(text, end, "// ");
    if (end > at && (other || angleName(text, end, false) > end)) break;
    end += c.size;
  }
  return end;
}

Offset quoted(std::string_view text, Offset at) {
  const Character open = characterAt(text, at);
  const auto closes = [&](Character c) {
    return open.code == '\'' || open.code == '"' ? c.code == open.code : c.glyph == open.glyph;
  };
  const Offset first = at + open.size;
  for (Offset end = first;;) {
    const Character c = characterAt(text, end);
    if (isLineEnd(c)) return at;
    end += c.size;
    const Character next = characterAt(text, end);
    if (closes(c)) return end == first + c.size && closes(next) ? end + next.size : end;
    if (c.code != '\\') continue;
    // In `'\'` the backslash is the terminal.
    const Character after = characterAt(text, end + next.size);
    if (next.code == '\\' || (closes(next) && (closes(after) || after.glyph == Glyph::Letter)))
      end += next.size;
  }
}

std::string unquoted(std::string_view typed) {
  std::string content;
  for (Offset at = characterAt(typed, 0).size; at < typed.size();) {
    const Offset size = characterAt(typed, at).size;
    if (at + size == typed.size()) break;
    const bool escape =
        typed[at] == '\\' && at + 2 < typed.size() && (typed[at + 1] == '\\' || typed[at + 1] == typed[0]);
    if (escape) ++at;
    content += typed.substr(at, size);
    at += size;
  }
  return content;
}

Offset characterClass(std::string_view text, Offset at) {
  if (hasAt(text, at, "#x")) {
    const Offset end = skipGlyphs(text, at + 2, Glyph::Letter);
    const bool hex =
        end > at + 2 && Span{at + 2, end}.in(text).find_first_not_of("0123456789abcdefABCDEF") == text.npos;
    return hex ? end : at;
  }
  if (!hasAt(text, at, "[")) return at;
  const std::string_view rest = text.substr(at + 1, kLongestBracketed);
  const std::size_t size = rest.find_first_of("]\r\n");
  if (size == rest.npos || rest[size] != ']' || size < 2) return at;
  const std::string_view inside = rest.substr(0, size);
  bool found = inside.starts_with("#x") || (inside.front() == '^' && inside.find(" <") == inside.npos);
  for (const std::string_view range : {"a-z", "A-Z", "a-f", "A-F", "0-9", "1-9", "0-7"}) {
    const std::size_t place = inside.find(range);
    // Not so `[data-field]`.
    found = found ||
            (place != inside.npos && (place < 2 || !isLower(inside[place - 2]) || !isLower(range.front())));
  }
  return found ? at + static_cast<Offset>(size) + 2 : at;
}

Offset label(std::string_view text, Offset at) {
  const Character first = characterAt(text, at);
  constexpr std::u32string_view kBullets = U"•◦▪▫■□●○‣⁃∙·*➢➤►▶▸❖✓§\uF0A7\uF0B7\uF0D8\uF06E\uF071\uF076\uF0FC";
  if (first.glyph == Glyph::Dash ||
      (first.glyph != Glyph::Letter && kBullets.find(first.code) != kBullets.npos))
    return at + first.size;
  const bool bracketed = first.code == '(' || first.code == '[';
  const Offset begin = bracketed ? at + 1 : at;
  Offset end = skipGlyphs(text, begin, Glyph::Letter);
  if (end == begin) return at;
  while (hasAt(text, end, ".") && isDigit(characterAt(text, end + 1).code))
    end = skipGlyphs(text, end + 1, Glyph::Letter);
  const bool number = isDigit(text[begin]);
  const char32_t after = characterAt(text, end).code;
  if (bracketed)
    return after == (first.code == '(' ? U')' : U']') && (number || end - begin <= 4) ? end + 1 : at;
  if (after == ':' || ((after == '.' || after == ')') && (number || end - begin <= 3))) {
    return hasAt(text, end, ".)") ? end + 2 : end + 1;
  }
  return number ? end : at;
}

std::optional<Arrow> arrow(std::string_view text, Offset at, std::optional<ArrowFamily> preferred) {
  const auto found = [at](Offset end, ArrowFamily family) { return Arrow{{at, end}, family}; };
  // Word processors turn `--` into one dash, a PDF draws a long arrow as a dash and an arrow, and slides take
  // theirs from the private part of a symbol font.
  constexpr std::u32string_view kSingle = U"→⟶➔➝➞➜⭢↦🡪🡒\uF0AE\uF0E0";
  const Offset shaft = skipGlyphs(text, at, Glyph::Dash);
  const Character tip = characterAt(text, shaft);
  if ((tip.code == '>' && shaft > at) || (tip.code >= 0x80 && kSingle.find(tip.code) != kSingle.npos)) {
    return found(shaft + tip.size, ArrowFamily::Single);
  }
  using enum ArrowFamily;
  if (preferred == Fontless && shaft == at &&
      (tip.code == U'®' || (tip.code == U'à' && word(text, at) == at + tip.size))) {
    return found(at + tip.size, Fontless);
  }
  if (const Glyph first = characterAt(text, at).glyph; first == Glyph::Letter || first == Glyph::Newline)
    return {};
  if (preferred == Equals && hasAt(text, at, "=")) return found(at + 1, Equals);
  static constexpr std::array<std::pair<std::string_view, ArrowFamily>, 15> kOthers{{{"::=", Backus},
                                                                                     {"- >", Single},
                                                                                     {"∷=", Backus},
                                                                                     {"⩴", Backus},
                                                                                     {": :=", Backus},
                                                                                     {":: =", Backus},
                                                                                     {":=", Assign},
                                                                                     {"≔", Assign},
                                                                                     {"=>", Double},
                                                                                     {"==>", Double},
                                                                                     {"=⇒", Double},
                                                                                     {"⇒", Double},
                                                                                     {"⟹", Double},
                                                                                     {":", Colon},
                                                                                     {"=", Equals}}};
  for (const auto& [spelling, family] : kOthers) {
    if (hasAt(text, at, spelling)) return found(at + static_cast<Offset>(spelling.size()), family);
  }
  return {};
}

std::optional<Head> head(std::string_view text, Offset at, std::optional<ArrowFamily> preferred) {
  const auto plain = unlabelledHead(text, at, preferred);
  // In `G: S → a` and `1: S : a` the first colon belongs to a label.
  const bool colon = plain && plain->arrow && plain->arrow->family == ArrowFamily::Colon;
  const bool number = isDigit(characterAt(text, at).code);
  if (plain && (!colon || (preferred == ArrowFamily::Colon && !number))) return plain;
  const Offset end = std::max(label(text, at), caption(text, at));
  auto labelled = end > at ? unlabelledHead(text, spaces(text, end), preferred) : std::nullopt;
  if (!labelled) return plain;
  const bool convincing = labelled->arrow && (number || !isWeak(labelled->arrow->family));
  if (colon && !convincing) return plain;
  labelled->label = {at, end};
  return labelled;
}

Offset setOfRules(std::string_view text, Offset at) {
  const std::string_view line = Span{at, restOfLine(text.substr(0, at + kLongestBracketed), at)}.in(text);
  for (std::size_t brace = line.find('{'); brace != line.npos; brace = line.find('{', brace + 1)) {
    const Offset first = spaces(text, at + static_cast<Offset>(brace) + 1);
    const auto rule = head(text, first);
    if (endsLine(text, first) || (rule && rule->arrow && !isWeak(rule->arrow->family))) return first;
  }
  return at;
}

}  // namespace gls::bnf::match
