#include "analysis/rewrite/style.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "analysis/rewrite/edits.hpp"
#include "analysis/text/line_ending.hpp"
#include "analysis/text/look_alikes.hpp"
#include "analysis/text/utf8.hpp"

namespace gls::rewrite {
namespace {

constexpr std::array<std::string_view, 3> kPrimes = {"'", "′", "’"};

bool isCapitalLetter(char c) { return c >= 'A' && c <= 'Z'; }
bool isSmallLetter(char c) { return c >= 'a' && c <= 'z'; }
bool isWordByte(unsigned char c) { return std::isalnum(c) != 0 || c == '_' || c >= 0x80; }

/// `E`, `A1`, `T''`
bool isOneLetter(std::string_view name) {
  const std::string plain = withoutLookAlikes(name);
  return !isSmallLetter(plain[0]) &&
         plain.find_first_not_of("0123456789'", utf8::decode(plain, 0).size) == plain.npos;
}

/// Whether the two would be read as one sign, as `+` and `=` would.
bool wouldFuse(std::string_view left, std::string_view right) {
  constexpr std::string_view kSigns = "+-*/=<>!&^%~:.?@#$\\";
  return kSigns.find(left.back()) != kSigns.npos && kSigns.find(right.front()) != kSigns.npos;
}

std::string_view jointOf(const Outline& outline) {
  std::size_t touching = 0;
  std::size_t apart = 0;
  for (const Slot& slot : outline.slots()) {
    for (const TokenId token : tokensFrom(slot.first, slot.last)) {
      if (outline.is(token, TokenKind::Punctuation) && outline.typed(token) == ",")
        return outline.gap(token).empty() ? ", " : " , ";
      if (token == slot.first || !outline.is(token, TokenKind::Name) ||
          !outline.is(before(token), TokenKind::Name))
        continue;
      ++(outline.gap(token).empty() ? touching : apart);
    }
  }
  return touching > apart ? "" : " ";
}

std::string_view emptyMarkOf(const Outline& outline, bool sections) {
  std::size_t bare = 0;
  std::string_view comment;
  for (const Slot& slot : outline.slots()) {
    if (!slot.empty() && outline.is(slot.first, TokenKind::Empty)) return outline.typed(slot.first);
    if (const TokenId mark = emptyComment(outline, slot); mark.valid()) comment = outline.typed(mark);
    bare += slot.empty() ? 1 : 0;
  }
  if (!comment.empty() || bare > 0) return comment;
  return sections ? "%empty" : "ε";
}

std::string suffixed(std::string name, std::string role) {
  const bool capitals = std::ranges::any_of(name, isCapitalLetter);
  const bool small = std::ranges::any_of(name, isSmallLetter);
  const auto raise = [](char c) { return static_cast<char>(std::toupper(c)); };
  if (capitals && !small) std::ranges::transform(role, role.begin(), raise);
  const std::size_t joint = name.find_first_of("_- ");
  if (joint != name.npos) return name + name[joint] + role;
  if (!capitals || !small) return name.append("_").append(role);
  role[0] = raise(role[0]);
  return name + role;
}

}  // namespace

TokenId emptyComment(const Outline& outline, const Slot& slot) {
  if (!slot.lead.valid() || !outline.is(slot.lead.next(), TokenKind::Comment)) return {};
  if (!slot.empty() && !outline.is(slot.first, TokenKind::Code)) return {};
  const std::string_view comment = outline.typed(slot.lead.next());
  std::string word;
  for (const unsigned char c : comment) {
    if (isWordByte(c)) word += static_cast<char>(std::tolower(c));
  }
  const bool marks = word == "empty" || word == "nothing" || word == "epsilon" || word == "none";
  return marks && comment.ends_with("*/") ? slot.lead.next() : TokenId();
}

Style::Style(const Outline& outline) : lineEnding(lineEndingOf(outline.text())) {
  const TokenId firstRule = outline.rules().empty() ? outline.end() : outline.rules().front().first;
  for (const TokenId token : tokensFrom(TokenId(0), firstRule)) {
    if (outline.is(token, TokenKind::SectionMark)) sectionMark = token;
  }
  emptyMark = emptyMarkOf(outline, sectionMark.valid());
  if (sectionMark.valid()) return;
  joint = jointOf(outline);
  for (const TypedRule& rule : outline.rules()) {
    for (const std::string_view each : kPrimes) {
      if (outline.typed(rule.head).ends_with(each)) prime = each;
    }
  }
}

std::string Style::alternative(std::span<const std::string> symbols, std::string_view precedence) const {
  std::string text(symbols.empty() ? emptyMark : "");
  for (const std::string& symbol : symbols) {
    if (!text.empty()) text += joint.empty() && wouldFuse(text, symbol) ? " " : joint;
    text += symbol;
  }
  if (!precedence.empty()) text.append(text.empty() ? "" : " ").append("%prec ").append(precedence);
  return text;
}

bool Namer::take(std::string_view name) {
  if (taken_.empty()) {
    std::vector<bool> seen;
    for (const syntax::Token& token : outline_.tree().tokens) {
      if (!token.name.valid() || (token.kind != TokenKind::Name && token.kind != TokenKind::String)) continue;
      if (token.name.value() >= seen.size()) seen.resize(2 * token.name.value() + 1);
      if (seen[token.name.value()]) continue;
      seen[token.name.value()] = true;
      std::string_view typed = token.span.in(outline_.text());
      if (token.kind == TokenKind::String && !style_.sectionMark.valid() && typed.size() > 2)
        typed = typed.substr(1, typed.size() - 2);
      taken_.insert(withoutLookAlikes(typed));
    }
  }
  return taken_.insert(withoutLookAlikes(name)).second;
}

std::string Namer::fresh(std::string_view base, std::string_view role) {
  std::string_view closer;
  if (base.ends_with('>') || base.ends_with("⟩") || base.ends_with("〉")) {
    closer = base.substr(base.size() - (base.ends_with('>') ? 1 : 3));
    base = base.substr(0, base.find_last_not_of(' ', base.size() - closer.size() - 1) + 1);
  }
  if (!style_.sectionMark.valid() && closer.empty() && (!style_.prime.empty() || isOneLetter(base))) {
    std::string name(base);
    do {
      name += style_.prime.empty() ? "'" : style_.prime;
    } while (!take(name));
    return name;
  }
  const std::string stem = suffixed(std::string(base), std::string(role));
  std::string name = stem + std::string(closer);
  for (int number = 2; !take(name); ++number) name = stem + std::to_string(number) + std::string(closer);
  return name;
}

}  // namespace gls::rewrite
