#include "server/lsp/markup.hpp"

#include <algorithm>
#include <cctype>

namespace gls::server {
namespace {

/// Some editors show the backslashes, so a character gets one only where it could be read as markup.
bool couldBeMarkup(std::string_view line, std::size_t at) {
  const auto isAmong = [c = line[at]](std::string_view set) { return set.find(c) != std::string_view::npos; };
  const auto isWordAt = [line](std::size_t index) {
    return index < line.size() && std::isalnum(static_cast<unsigned char>(line[index])) != 0;
  };
  if (isAmong("\\`*[]<&|~")) return true;
  if (line[at] == '_') return !isWordAt(at - 1) || !isWordAt(at + 1);
  // Headings, quotes and lists.
  if (at == 0) return isAmong("#>+-=:");
  if (isAmong(".)") && line.find_first_not_of("0123456789") == at) return true;
  // Addresses, which would become links.
  return line.substr(at).starts_with("://") || (line[at] == '.' && line.substr(0, at).ends_with("www")) ||
         (line[at] == '@' && isWordAt(at - 1));
}

std::string escapedParagraph(std::string_view text) {
  std::string markdown;
  // Indentation is dropped, since it would start a code block.
  for (std::size_t begin = 0; (begin = text.find_first_not_of(" \t\r\n", begin)) != std::string_view::npos;) {
    const std::string_view line = text.substr(begin, text.find_first_of("\r\n", begin) - begin);
    if (!markdown.empty()) markdown += "  \n";
    for (std::size_t at = 0; at < line.size(); ++at) {
      if (couldBeMarkup(line, at)) markdown += '\\';
      markdown += line[at];
    }
    begin += line.size();
  }
  return markdown;
}

std::string fencedBlock(std::string_view text) {
  std::size_t longestRun = 2;
  std::size_t run = 0;
  for (const char c : text) {
    run = c == '`' ? run + 1 : 0;
    longestRun = std::max(longestRun, run);
  }
  const std::string fence(longestRun + 1, '`');
  return fence + "text\n" + std::string(text) + "\n" + fence;
}

template <class Render>
std::string joinBlocks(std::span<const ide::HoverBlock> blocks, Render render) {
  std::string joined;
  for (const ide::HoverBlock& block : blocks) {
    if (!joined.empty()) joined += "\n\n";
    joined +=
        render(block.kind, std::string_view(block.text).substr(0, block.text.find_last_not_of('\n') + 1));
  }
  return joined;
}

}  // namespace

std::string markdownOf(std::span<const ide::HoverBlock> blocks) {
  return joinBlocks(blocks, [](ide::HoverBlock::Kind kind, std::string_view text) {
    return kind == ide::HoverBlock::Kind::Paragraph ? escapedParagraph(text) : fencedBlock(text);
  });
}

std::string plainTextOf(std::span<const ide::HoverBlock> blocks) {
  return joinBlocks(blocks, [](ide::HoverBlock::Kind, std::string_view text) { return text; });
}

}  // namespace gls::server
