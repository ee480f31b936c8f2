#include "analysis/grammar/spelling.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <numeric>

#include "analysis/text/utf8.hpp"

namespace gls {
namespace {

constexpr std::size_t kLongestCompared = 80;

/// Without its angle brackets or quotes.
std::u32string_view bareName(std::u32string_view name) {
  if (name.size() < 3) return name;
  const bool quoted = name.front() == name.back() && (name.front() == '"' || name.front() == '\'');
  return quoted || (name.front() == '<' && name.back() == '>') ? name.substr(1, name.size() - 2) : name;
}

/// In Latin, Greek and Cyrillic, a small letter is this far after its capital.
constexpr char32_t kCaseDistance = 'a' - 'A';

bool isCapitalLetter(char32_t c) {
  return (c >= 'A' && c <= 'Z') || (c >= U'À' && c <= U'Þ') || (c >= U'Α' && c <= U'Ω') ||
         (c >= U'А' && c <= U'Я');
}

char32_t folded(char32_t c) {
  if (c == '-' || c == ' ') return '_';
  return isCapitalLetter(c) ? c + kCaseDistance : c;
}

bool sameFolded(char32_t a, char32_t b) { return folded(a) == folded(b); }

/// Leaves of two names only the stretch in which they differ.
void trimCommon(std::u32string_view& a, std::u32string_view& b) {
  while (!a.empty() && !b.empty() && sameFolded(a.front(), b.front())) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && !b.empty() && sameFolded(a.back(), b.back())) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
}

/// Insertions, deletions, changes and swaps of neighbours, whatever the case. Anything above `bound` counts
/// as `bound + 1`.
std::size_t editDistance(std::u32string_view a, std::u32string_view b, std::size_t bound) {
  if (std::max(a.size(), b.size()) - std::min(a.size(), b.size()) > bound) return bound + 1;
  trimCommon(a, b);
  if (b.size() >= kLongestCompared) return bound + 1;
  std::array<std::array<std::size_t, kLongestCompared>, 3> rows;
  std::iota(rows[0].begin(), rows[0].begin() + b.size() + 1, 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    auto& row = rows[i % 3];
    const auto& above = rows[(i + 2) % 3];
    std::size_t least = row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + !sameFolded(a[i - 1], b[j - 1])});
      if (i > 1 && j > 1 && sameFolded(a[i - 1], b[j - 2]) && sameFolded(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], rows[(i + 1) % 3][j - 2] + 1);
      }
      least = std::min(least, row[j]);
    }
    if (least > bound) return bound + 1;
  }
  return std::min(rows[a.size() % 3][b.size()], bound + 1);
}

/// Which of the letters from a to z it has, in either case.
std::uint32_t letterSetOf(std::string_view name) {
  std::uint32_t letters = 0;
  for (const unsigned char c : name) {
    const unsigned letter = (c | kCaseDistance) - 'a';
    letters |= letter < 26 ? 1U << letter : 0;
  }
  return letters;
}

/// Each letter that only one of two names has takes an edit. This rules out most names far sooner than their
/// distance does.
std::size_t leastDistance(std::uint32_t a, std::uint32_t b) {
  return std::max(std::popcount(a & ~b), std::popcount(b & ~a));
}

bool hasLowerCase(std::u32string_view name) {
  return std::ranges::any_of(name, [](char32_t c) { return isCapitalLetter(c - kCaseDistance); });
}

bool onlyNumbers(std::u32string_view text) { return text.find_first_not_of(U"0123456789'") == text.npos; }

}  // namespace

bool isSlipFor(std::u32string_view typed, std::u32string_view meant) {
  if (typed == meant) return false;
  std::u32string_view a = bareName(typed);
  std::u32string_view b = bareName(meant);
  if (a == b) return true;
  if (std::min(a.size(), b.size()) < 3 || std::max(a.size(), b.size()) < 4) return false;
  if (hasLowerCase(a) != hasLowerCase(b)) return false;
  const bool sameInitial = a.front() == b.front();
  trimCommon(a, b);
  if (a.empty() && b.empty()) return sameInitial;
  if (onlyNumbers(a) && onlyNumbers(b)) return false;
  if (a.size() <= 1 && b.size() <= 1) return true;
  return a.size() == 2 && b.size() == 2 && sameFolded(a[0], b[1]) && sameFolded(a[1], b[0]);
}

SymbolId nearestName(const Grammar& grammar, SymbolId undefined) {
  const std::u32string name = utf8::decodeAll(grammar.name(undefined));
  const std::u32string_view typed = bareName(name);
  std::size_t bound = std::min<std::size_t>(typed.size() / 3, 3);
  const std::uint32_t letters = letterSetOf(grammar.name(undefined));
  SymbolId nearest;
  // Among equals, the first nonterminal wins.
  for (const auto candidates : {grammar.nonterminals(), grammar.terminals()}) {
    for (const SymbolId id : candidates) {
      const Symbol& symbol = grammar.symbol(id);
      if (id == undefined || symbol.undefined || symbol.origin != Origin::Written) continue;
      if (leastDistance(letters, letterSetOf(symbol.name)) > bound) continue;
      const std::u32string other = utf8::decodeAll(symbol.name);
      // Books write `B` beside `b` on purpose.
      if (typed.size() == 1 && symbol.terminal && typed != bareName(other)) continue;
      const std::size_t distance = editDistance(typed, bareName(other), bound);
      if (distance > bound) continue;
      if (distance == 0) return id;
      nearest = id;
      bound = distance - 1;
    }
  }
  return nearest;
}

}  // namespace gls
