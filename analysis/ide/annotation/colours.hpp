#pragma once

#include <cstdint>
#include <vector>

#include "analysis/ide/navigation/source.hpp"

namespace gls::ide {

/// What a piece of text is, as far as its colour goes.
struct Coloured {
  enum class Kind : std::uint8_t {
    Nonterminal,
    Terminal,
    Parameter,
    Marker,
    Dialect,
    Property,
    Value,
    Type,
    Keyword,
    Operator,
    String,
    Number,
    Comment,
  };
  Span span;
  Kind kind = Kind::Comment;
  bool defines = false;
  bool builtin = false;
};

/// Those that overlap `within`, in the order of the text. A host language's code is left to the editor, but
/// for the references to values in it. An undefined name has no colour.
std::vector<Coloured> coloursOf(const Source& source, Span within);

}  // namespace gls::ide
