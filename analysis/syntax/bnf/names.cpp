#include "analysis/syntax/bnf/names.hpp"

#include <algorithm>

#include "analysis/syntax/bnf/characters.hpp"
#include "analysis/text/look_alikes.hpp"

namespace gls::bnf {
namespace {

Hash hashOfName(std::string_view name) { return static_cast<Hash>(std::hash<std::string_view>{}(name)); }

/// Most names are their own plain form; `buffer` holds that of the others.
std::string_view plainForm(std::string_view typed, std::string& buffer) {
  if (std::ranges::all_of(typed, [](unsigned char c) { return c > ' ' && c < 0x80; })) return typed;
  const bool angled = opensAngle(characterAt(typed, 0).code);
  for (Offset at = 0; at < typed.size();) {
    const Character c = characterAt(typed, at);
    if (c.glyph == Glyph::Space) {
      if (buffer.empty() || (buffer.back() != ' ' && buffer != "<")) buffer += ' ';
    } else if (angled && at == 0) {
      buffer += '<';
    } else if (angled && closesAngle(c.code)) {
      if (buffer.back() == ' ') buffer.pop_back();
      buffer += '>';
    } else if (at == 0 && (c.glyph == Glyph::Quote || c.glyph == Glyph::DoubleQuote ||
                           c.glyph == Glyph::Prime || isSubscript(c.code))) {
      // Quotes, primes and subscripts are look-alikes only after a name.
      buffer += typed.substr(at, c.size);
    } else {
      buffer += withoutLookAlikes(typed.substr(at, c.size));
    }
    at += c.size;
  }
  return buffer;
}

}  // namespace

NameId Names::intern(std::string_view typed) {
  std::string buffer;
  const std::string_view plain = plainForm(typed, buffer);
  if (const NameId known = findPlain(plain); known.valid()) return known;
  const NameId id = entries_.add({withPlainLetters(typed), std::string(plain)});
  index_.insert(hashOfName(plain), id);
  return id;
}

NameId Names::find(std::string_view typed) const {
  std::string buffer;
  return findPlain(plainForm(typed, buffer));
}

NameId Names::findPlain(std::string_view plain) const {
  return index_.find(hashOfName(plain), [&](NameId id) { return entries_[id].plain == plain; });
}

}  // namespace gls::bnf
