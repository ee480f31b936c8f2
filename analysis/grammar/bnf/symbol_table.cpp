#include "analysis/grammar/bnf/symbol_table.hpp"

#include <algorithm>
#include <array>

#include "analysis/grammar/bnf/slips.hpp"

namespace gls::bnf {
namespace {

/// The ways in which authors tell nonterminals from terminals.
enum class Dress : std::uint8_t { Angled, Lower, Capitalised, Upper, Other };

Dress dressOf(std::string_view name) {
  if (name.size() > 2 && name.starts_with('<') && name.ends_with('>') &&
      glyphOf(characterAt(name, 1).code) == Glyph::Letter)
    return Dress::Angled;
  if (isLower(name.front())) return Dress::Lower;
  if (!isUpper(name.front())) return Dress::Other;
  const bool hasLower = std::ranges::any_of(name, [](char c) { return isLower(c); });
  const bool oneLetter = std::ranges::count_if(name, [](char c) { return isUpper(c); }) == 1;
  return hasLower || oneLetter ? Dress::Capitalised : Dress::Upper;
}

}  // namespace

SymbolTable::SymbolTable(const Parsed& parsed, Draft& draft)
    : parsed_(parsed), draft_(draft), bare_(parsed.names.size()), quoted_(parsed.names.size()) {
  draft_.symbols.reserve(parsed.names.size() + 2);
  draft_.symbols.add({.name = "$", .origin = Origin::Builtin});
}

SymbolId SymbolTable::of(const syntax::Token& token) {
  const bool inQuotes = token.kind == syntax::TokenKind::String;
  SymbolId& id = (inQuotes ? quoted_ : bare_)[token.name];
  if (id.valid()) return id;
  const bool defined = parsed_.names.defined(token.name);
  if (!defined) id = (inQuotes ? bare_ : quoted_)[token.name];
  if (!id.valid()) {
    const std::string& name = parsed_.names.typed(token.name);
    const bool taken = (inQuotes && defined) || name == "$";
    id = draft_.symbols.add(
        {.name = taken ? "'" + name + "'" : name, .terminal = inQuotes || !defined, .span = token.span});
  }
  if (inQuotes) declare(id);
  return id;
}

void SymbolTable::declare(SymbolId id) { declared_.insert(id); }

SymbolId SymbolTable::invent(std::string name, Origin origin, Span span) {
  while (parsed_.names.find(name).valid() || !invented_.insert(name).second) name += '\'';
  return draft_.symbols.add({.name = std::move(name), .terminal = false, .origin = origin, .span = span});
}

void SymbolTable::findUndefined() {
  struct Candidate {
    Symbol* symbol;
    std::string_view name;
    Dress dress;
  };
  std::vector<Candidate> candidates;
  std::vector<std::string_view> nonterminals;
  std::array<std::size_t, 5> dressed{};
  for (const NameId name : parsed_.names.ids()) {
    const SymbolId id = bare_[name];
    if (!id.valid()) continue;
    const std::string_view plain = parsed_.names.plain(name);
    if (parsed_.names.defined(name)) {
      nonterminals.push_back(plain);
      ++dressed[static_cast<std::size_t>(dressOf(plain))];
    } else if (!declared_.contains(id) &&
               (dressOf(plain) != Dress::Other ||
                (characterAt(plain, 0).glyph == Glyph::Letter && !isDigit(plain.front())))) {
      candidates.push_back({&draft_.symbols[id], plain, dressOf(plain)});
    }
  }
  const auto worn = [&](Dress dress) { return dressed[static_cast<std::size_t>(dress)] > 0; };
  const auto likeNonterminal = [&](const Candidate& each) {
    return worn(each.dress) && each.dress != Dress::Other;
  };
  const std::size_t unmarked = std::ranges::count_if(candidates, likeNonterminal);
  const std::size_t marked = candidates.size() - unmarked;
  const bool marks = parsed_.conventions.quotesTerminals || worn(Dress::Angled) ||
                     (worn(Dress::Lower) ? marked > unmarked : marked > 0 || !worn(Dress::Upper));
  const SlipIndex slips(nonterminals);
  for (const Candidate& each : candidates) {
    const bool suspect = marks && likeNonterminal(each);
    const bool otherCase = each.dress == Dress::Upper && !worn(Dress::Upper) && !worn(Dress::Angled);
    if (suspect || (!otherCase && slips.hasSlipFor(each.name))) each.symbol->undefined = Severity::Warning;
  }
}

}  // namespace gls::bnf
