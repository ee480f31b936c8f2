#pragma once

#include <optional>

#include "analysis/ide/hover.hpp"

namespace gls::ide {

/// The document's hover, and before it what is known of a word that is no symbol: a directive, a variable, a
/// reference to a value, an entry of the glossary.
std::optional<Hover> hoverWithWords(const Document& document, Offset offset);

}  // namespace gls::ide
