#pragma once

#include <string_view>

namespace gls {

/// That of the text's first line, which is what new lines should end in.
inline std::string_view lineEndingOf(std::string_view text) {
  const std::size_t at = text.find_first_of("\r\n");
  if (at == text.npos || text[at] == '\n') return "\n";
  return text.substr(at).starts_with("\r\n") ? "\r\n" : "\r";
}

}  // namespace gls
