#pragma once

#include <string>
#include <vector>

#include "analysis/ide/navigation/source.hpp"

namespace gls::ide {

/// Text that an editor shows within a line.
struct Hint {
  Offset offset = 0;
  std::string label;
};

/// `$3:` before each symbol that an action refers to by its number.
std::vector<Hint> positionHints(const Source& source, Span within);

/// `·` between two symbols that look like one word, as in `aSb`.
std::vector<Hint> splitHints(const Source& source, Span within);

}  // namespace gls::ide
