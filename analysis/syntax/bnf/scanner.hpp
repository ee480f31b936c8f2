#pragma once

#include "analysis/syntax/bnf/source.hpp"

namespace gls::bnf {

/// A line that has more than comments. Where several rules share one, each has its own.
struct Line {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
  /// In bytes.
  Offset indent = 0;
  bool afterBlank = false;
  /// Set if it starts with a name and an arrow, be it the file's or another.
  std::optional<match::Head> head{};
  /// From a quote or a comment that is not closed to the end of the line.
  Span unclosed{};
};

/// Fills in the source's arrow, lexemes and comments.
std::vector<Line> scan(Source& source);

}  // namespace gls::bnf
