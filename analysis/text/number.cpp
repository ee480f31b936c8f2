#include "analysis/text/number.hpp"

#include <cerrno>
#include <cmath>
#include <cstdlib>
#include <string>

namespace gls {

std::optional<Number> numberAtStartOf(std::string_view text) {
  // `strtod` needs a NUL at the end, and must not see space, `0x` or `inf`.
  std::string spelling;
  for (const char c : text) {
    const bool afterE = spelling.ends_with('e') || spelling.ends_with('E');
    const bool sign = (c == '-' && (spelling.empty() || afterE)) || (c == '+' && afterE);
    if (!sign && std::string_view("0123456789.eE").find(c) == std::string_view::npos) break;
    spelling += c;
  }
  char* end = nullptr;
  errno = 0;
  const double value = std::strtod(spelling.c_str(), &end);
  const auto size = static_cast<std::size_t>(end - spelling.c_str());
  if (size == 0 || std::isinf(value) || (errno == ERANGE && value == 0)) return std::nullopt;
  return Number{.value = value, .size = size};
}

}  // namespace gls
