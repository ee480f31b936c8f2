#pragma once

#include <cstdint>
#include <vector>

#include "analysis/syntax/bison/characters.hpp"

namespace gls::bison {

/// A `$$`, `@2`, `$<type>-1`, `$name` or `$[name]` in braced code, as it was typed.
struct Reference {
  enum class Kind : std::uint8_t {
    Result,
    Position,
    /// Runs on over dots and dashes, since only the rule shows where the name ends.
    Name,
    BracketedName,
    /// `$<vector<int>>1`: Bison ends the type at the first `>`.
    NestedType,
  };

  Span span;
  /// How many bytes come before the `$`, the number or the name's bracket: the sign and the `<type>`.
  std::uint32_t prefix = 1;
  /// Of a `Position`. One that overflows is `INT32_MAX`.
  std::int32_t number = 0;
  Kind kind = Kind::Result;
  bool location = false;

  bool hasType() const { return prefix > 1; }
  Span type() const { return {span.begin + 2, span.begin + prefix - 1}; }
  Span name() const {
    const Offset bracket = kind == Kind::BracketedName ? 1 : 0;
    return {span.begin + prefix + bracket, span.end - bracket};
  }
  bool operator==(const Reference&) const = default;
};

/// Adds those that stand outside the comments and literals of `code`.
void findReferences(Source text, Span code, std::vector<Reference>& found);

}  // namespace gls::bison
