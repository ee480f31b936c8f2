#pragma once

#include <string>

#include "analysis/text/text.hpp"

namespace gls::server {

/// The line on which a span starts, as a terminal is to show it, and the columns of the span within it.
struct Excerpt {
  /// Printable, with tabs expanded. A long line is cut to the part around the span, with `…` at each cut.
  std::string line;
  std::size_t column = 0;
  /// At least 1. A span that goes on in the next line ends with this one.
  std::size_t width = 1;
};

Excerpt excerptOf(const Text& text, Span span);

}  // namespace gls::server
