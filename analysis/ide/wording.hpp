#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/grammar/grammar.hpp"
#include "analysis/ll/clash.hpp"

/// How messages and hovers speak of a grammar: in what its author typed, and never at length.
namespace gls::ide {

/// An action within a rule is `{…}`, not the generator's `$@1`. A very long name is cut.
std::string spokenName(const Grammar& grammar, SymbolId symbol);
/// For use within a sentence: `'expr'`, and `'+'` for both `+` and `'+'`.
std::string quotedName(const Grammar& grammar, SymbolId symbol);

std::vector<std::string> spokenNames(const Grammar& grammar, std::span<const SymbolId> symbols);
/// `E + T`, or `ε`. A long string is cut.
std::string spokenSymbols(const Grammar& grammar, std::span<const SymbolId> symbols);

/// `E → E • + T`. Symbols far from the dot give way to `…` where the item is wider than `width`.
std::string spokenItem(const Grammar& grammar, Item item, std::size_t width = 72);
/// `E → E + T`
std::string spokenRule(const Grammar& grammar, RuleId rule);

/// The end marker first, then by name.
std::vector<SymbolId> inReadingOrder(const Grammar& grammar, const TokenSet& tokens);

/// `1 rule`, `2 rules`.
std::string counted(std::size_t count, std::string_view noun);

/// `a, b and c`, or `a, b, c, d and 7 more`. `spell` gives the text of one element.
template <class Range, class Spell>
std::string listed(const Range& elements, Spell spell) {
  constexpr std::size_t kShown = 4;
  const std::size_t shown = elements.size() <= kShown + 1 ? elements.size() : kShown;
  std::string text;
  for (std::size_t at = 0; at < shown; ++at) {
    if (at > 0) text += at + 1 == elements.size() ? " and " : ", ";
    text += spell(elements[at]);
  }
  if (shown < elements.size()) text += " and " + std::to_string(elements.size() - shown) + " more";
  return text;
}

/// `'a', 'b' and 'c'`
std::string listedNames(const Grammar& grammar, std::span<const SymbolId> symbols);

/// `shift/reduce conflict on 'else'`
std::string conflictTitle(const Grammar& grammar, bool shift, const TokenSet& tokens);
/// `FIRST/FIRST conflict in 'stmt' on 'if'`
std::string conflictTitle(const Grammar& grammar, const ll::Clash& clash);

/// Where to say something about the grammar as a whole: the head of its start symbol.
Span placeOfGrammar(const Grammar& grammar);

}  // namespace gls::ide
