#pragma once

#include <string>
#include <string_view>

namespace gls {

/// An equation editor's `𝑎𝑆𝑏`, or the full-width `ａＳｂ`, as `aSb`, character for character. Script and
/// double-struck letters stay, as they are other symbols.
std::string withPlainLetters(std::string_view typed);

/// With ASCII for all that typesetting puts in its place: such letters, and primes, dashes, `∗`, subscript
/// digits, ligatures, full-width signs and spaces.
std::string withoutLookAlikes(std::string_view typed);

}  // namespace gls
