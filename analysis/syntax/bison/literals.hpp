#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "analysis/text/span.hpp"

namespace gls::bison {

struct Unescaped {
  std::string bytes;
  /// The first escape that Bison refuses, counted from the start of the content. Empty if there is none.
  Span badEscape{};
};

/// `content` is what stands between a literal's quotes.
Unescaped unescape(std::string_view content);

/// As Bison prints it, quotes included: `'\101'` and `'A'` are one symbol.
std::string characterName(char byte);

/// Decimal or hexadecimal. None if it is malformed, or too large for Bison.
std::optional<std::uint32_t> numberValue(std::string_view spelling);

}  // namespace gls::bison
