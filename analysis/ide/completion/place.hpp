#pragma once

#include <cstdint>
#include <span>

#include "analysis/ide/navigation/source.hpp"

namespace gls::ide {

/// Where a cursor stands. Only the tokens before it count, since what is being typed seldom parses yet.
struct Place {
  /// What a completion replaces: the word so far, with its sign or its quotes.
  Span word;
  /// Set within a comment or code.
  const syntax::Token* opaque = nullptr;
  /// The `Keyword::Place`s that it may be.
  std::uint8_t places = Keyword::kNowhere;
  /// The directive whose arguments it is among, and the tokens between that and the word.
  const Keyword* directive = nullptr;
  std::span<const syntax::Token> arguments{};
};

Place placeAt(const Source& source, Offset offset);

}  // namespace gls::ide
