#include "analysis/syntax/bnf/subscripts.hpp"

#include <map>
#include <set>

namespace gls::bnf {
namespace {

/// `typed` without its last digit, without its last two, and so on. Primes or a bracket may follow the
/// digits.
std::vector<std::string> stemsOf(std::string_view typed) {
  constexpr std::size_t kMostDigits = 3;
  std::vector<Offset> digits;
  Offset tail = 0;
  for (Offset at = 0; at < typed.size();) {
    const Character c = characterAt(typed, at);
    if (isDigit(c.code) || isSubscript(c.code)) {
      if (tail != at) digits.clear();
      digits.push_back(at);
      tail = at + c.size;
    } else if (c.glyph == Glyph::Letter) {
      digits.clear();
    }
    at += c.size;
  }
  std::vector<std::string> stems;
  for (; !digits.empty() && digits.back() > 0 && stems.size() < kMostDigits; digits.pop_back()) {
    std::string_view front = typed.substr(0, digits.back());
    if (front.size() > 1 && (front.ends_with('_') || front.ends_with(' '))) front.remove_suffix(1);
    stems.push_back(std::string(front).append(typed.substr(tail)));
  }
  return stems;
}

/// `num1` is a `num` where the file has `num` too, or the alternative has `num2`. One digit only: `int32` is
/// a name.
void dropFromTerminals(Source& source, std::span<Lexeme* const> numbered) {
  const auto stemOf = [&](const Lexeme& each) { return stemsOf(source.typed(each)).front(); };
  std::map<std::string, std::set<NameId>> spellings;
  for (const Lexeme* each : numbered) spellings[stemOf(*each)].insert(each->name);
  for (Lexeme* each : numbered) {
    const std::string stem = stemOf(*each);
    if (spellings[stem].size() > 1 || source.names.find(stem).valid()) each->name = source.names.intern(stem);
  }
}

}  // namespace

NameId numberedNonterminal(const Names& names, std::string_view typed) {
  for (const std::string& stem : stemsOf(typed)) {
    if (const NameId id = names.find(stem); names.defined(id)) return id;
  }
  return {};
}

void dropSubscripts(Source& source) {
  if (!source.attributed) return;
  std::set<NameId> declared;
  for (const Statement& each : source.declarations) {
    if (isOneOf(source.directive(each), "%accept %reject")) continue;
    for (const Lexeme& lexeme : source.body(each)) declared.insert(lexeme.name);
  }
  std::vector<Lexeme*> terminals;
  for (const Statement& rule : source.rules) {
    for (Lexeme& each : source.body(rule)) {
      if (each.shape == Shape::Bar) dropFromTerminals(source, std::exchange(terminals, {}));
      if (each.shape > Shape::Angle || source.names.defined(each.name) || declared.contains(each.name))
        continue;
      const std::string_view typed = source.typed(each);
      if (const NameId stem = numberedNonterminal(source.names, typed); stem.valid()) {
        each.name = stem;
      } else if (!isDigit(typed.front()) && stemsOf(typed).size() == 1) {
        terminals.push_back(&each);
      }
    }
    dropFromTerminals(source, std::exchange(terminals, {}));
  }
}

}  // namespace gls::bnf
