#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls::rewrite {

/// The edits are in the order of the text, and do not overlap.
std::string applied(std::string_view text, std::span<const TextEdit> edits);

/// The edits that do to `text` what `first` and then `second` do.
std::vector<TextEdit> composed(std::string_view text, std::span<const TextEdit> first,
                               std::span<const TextEdit> second);

// Where a place is after the edits, and where it was before them. Within an edit, it is that edit's start.
Offset offsetAfter(std::span<const TextEdit> edits, Offset offset);
Offset offsetBefore(std::span<const TextEdit> edits, Offset offset);

/// Without what the old and the new text share at either end. No character and no CRLF is cut in two.
TextEdit minimal(std::string_view text, TextEdit edit);

inline bool hasLineBreak(std::string_view text) { return text.find_first_of("\r\n") != text.npos; }
inline bool hasTab(std::string_view text) { return text.find('\t') != text.npos; }
/// What follows the last line break; all of it if there is none.
std::string_view lastLineOf(std::string_view text);

inline constexpr std::size_t kTabStop = 8;

/// The column that is reached by `text` from `column`.
std::size_t columnAfter(std::string_view text, std::size_t column = 0, std::size_t tabStop = kTabStop);
/// White space as wide as `text`, with tabs if that has any.
std::string blanked(std::string_view text);

}  // namespace gls::rewrite
