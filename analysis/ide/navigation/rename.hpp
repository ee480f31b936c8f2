#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls::ide {

class Document;

struct Renaming {
  /// The name at the cursor, without its quotes.
  Span span{};
  std::vector<TextEdit> edits{};
  /// Why it cannot be done; empty if it can.
  std::string refusal{};
};

/// Has no edits.
Renaming prepareRename(const Document& document, Offset offset);

/// Changes the spelling at the offset wherever it denotes the same thing: a token's name and its alias are
/// renamed apart. The result is read before it is offered, and refused unless only the name has changed.
Renaming rename(const Document& document, Offset offset, std::string_view newName);

}  // namespace gls::ide
