#include "analysis/ide/hover/layout.hpp"

#include <algorithm>

#include "analysis/text/utf8.hpp"

namespace gls::ide {

std::size_t widthOf(const Lines& lines) {
  std::size_t width = 0;
  for (const std::string& line : lines) width = std::max(width, utf8::displayWidth(line));
  return width;
}

std::string padded(std::string text, std::size_t width) {
  text.append(width - std::min(width, utf8::displayWidth(text)), ' ');
  return text;
}

std::string fitted(std::span<const std::string> words, std::string_view separator, std::size_t width) {
  constexpr std::size_t kCountWidth = 11;
  std::string text;
  std::string cut;
  for (std::size_t at = 0; at < words.size(); ++at) {
    text.append(at > 0 ? separator : "").append(words[at]);
    const std::size_t used = utf8::displayWidth(text);
    if (at > 0 && used > width) return cut;
    if (at == 0 || used + kCountWidth <= width) {
      cut = text + " … " + std::to_string(words.size() - at - 1) + " more";
    }
  }
  return text;
}

Lines sideBySide(Lines left, const Lines& right, std::size_t width) {
  left.resize(std::max(left.size(), right.size()));
  for (std::size_t at = 0; at < right.size(); ++at) left[at] = padded(std::move(left[at]), width) + right[at];
  return left;
}

void append(Lines& lines, const Lines& more) { lines.insert(lines.end(), more.begin(), more.end()); }

}  // namespace gls::ide
