#include "server/render/terminal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analysis/text/utf8.hpp"

namespace gls::server {

std::string printable(std::string_view text) {
  std::string shown;
  shown.reserve(text.size());
  for (std::size_t at = 0; at < text.size();) {
    const auto [code, size] = utf8::decode(text, at);
    at += size;
    if (code == '\t') {
      shown += ' ';
    } else if (utf8::isControl(code)) {
      shown += fmt::format("<U+{:04X}>", static_cast<std::uint32_t>(code));
    } else {
      utf8::append(shown, code);
    }
  }
  return shown;
}

std::string padded(std::string text, std::size_t width) {
  text.append(width - std::min(width, utf8::displayWidth(text)), ' ');
  return text;
}

std::string Palette::operator()(Style style, std::string_view text) const {
  constexpr std::array kCodes = {"1", "2", "1;31", "1;35", "1;36", "1;32"};
  if (!coloured_) return printable(text);
  return fmt::format("\x1B[{}m{}\x1B[0m", kCodes[static_cast<std::size_t>(style)], printable(text));
}

}  // namespace gls::server
