#pragma once

#include <string_view>

#include "analysis/syntax/tree.hpp"

namespace gls::lezer {

/// A string or set may run over several lines, but one that does so mostly lacks its end.
enum class Literals : std::uint8_t { MayWrap, EndWithLine };

/// A tree of tokens only. A character set is a `Character`; `!` and `~` are `Punctuation` before their name.
syntax::Tree tokenise(std::string_view text, Literals literals);

}  // namespace gls::lezer
