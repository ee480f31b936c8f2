#include "server/render/diff.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

namespace gls::server {
namespace {

constexpr std::size_t kContextLines = 3;

/// With their endings. To `patch`, only LF ends a line.
std::vector<std::string_view> linesOfDiffed(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    lines.push_back(text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1));
    text.remove_prefix(lines.back().size());
  }
  return lines;
}

/// The old lines from `first` up to `last` give way to `added`.
struct LineChange {
  std::size_t first = 0;
  std::size_t last = 0;
  std::vector<std::string> added;
};

/// The edits say where the texts differ, so no search for common lines is needed.
std::vector<LineChange> lineChanges(std::string_view text, std::span<const std::string_view> lines,
                                    std::span<const TextEdit> edits) {
  const auto startOf = [&](std::size_t line) -> std::size_t {
    return line < lines.size() ? lines[line].data() - text.data() : text.size();
  };
  const auto lineOf = [&](Offset offset) -> std::size_t {
    const auto after = std::ranges::upper_bound(lines, text.data() + offset, {},
                                                [](std::string_view line) { return line.data(); });
    return after == lines.begin() ? 0 : after - lines.begin() - 1;
  };
  std::vector<LineChange> changes;
  for (auto edit = edits.begin(); edit != edits.end();) {
    LineChange change{lineOf(edit->span.begin), lineOf(edit->span.begin), {}};
    std::string replacement;
    std::size_t done = startOf(change.first);
    for (; edit != edits.end() && lineOf(edit->span.begin) <= change.last; ++edit) {
      replacement.append(text.substr(done, edit->span.begin - done)).append(edit->text);
      done = edit->span.end;
      change.last = std::min(lineOf(edit->span.end) + 1, lines.size());
    }
    replacement += text.substr(done, startOf(change.last) - done);
    const std::vector<std::string_view> all = linesOfDiffed(replacement);
    std::span<const std::string_view> added = all;
    for (; change.first < change.last && !added.empty() && lines[change.first] == added.front();
         ++change.first)
      added = added.subspan(1);
    for (; change.first < change.last && !added.empty() && lines[change.last - 1] == added.back();
         --change.last)
      added = added.first(added.size() - 1);
    change.added.assign(added.begin(), added.end());
    if (change.first < change.last || !added.empty()) changes.push_back(std::move(change));
  }
  return changes;
}

/// As GNU diff writes it: in quotes and with C's escapes, if it has to be.
std::string nameInDiff(std::string_view path) {
  std::string escaped;
  for (const unsigned char byte : path) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    escaped += byte < ' ' ? fmt::format("\\{:03o}", byte) : std::string(1, static_cast<char>(byte));
  }
  return escaped == path && path.find(' ') == path.npos ? escaped : '"' + escaped + '"';
}

std::string hunkRange(std::size_t first, std::size_t count) {
  return count == 1 ? std::to_string(first + 1) : fmt::format("{},{}", count == 0 ? first : first + 1, count);
}

}  // namespace

std::string unifiedDiff(std::string_view path, std::string_view text, std::span<const TextEdit> edits) {
  const std::vector<std::string_view> lines = linesOfDiffed(text);
  const std::vector<LineChange> changes = lineChanges(text, lines, edits);
  if (changes.empty()) return {};
  std::string diff = fmt::format("--- {0}\n+++ {0}\n", nameInDiff(path));
  std::size_t added = 0;
  std::size_t removed = 0;
  for (auto change = changes.begin(); change != changes.end();) {
    const std::size_t first = change->first - std::min(change->first, kContextLines);
    const std::size_t newFirst = first + added - removed;
    std::size_t at = first;
    std::string body;
    const auto add = [&](char mark, std::string_view line) {
      body.append(1, mark).append(line).append(line.ends_with('\n') ? ""
                                                                    : "\n\\ No newline at end of file\n");
    };
    for (; change != changes.end() && change->first <= at + 2 * kContextLines; ++change) {
      while (at < change->first) add(' ', lines[at++]);
      while (at < change->last) add('-', lines[at++]);
      for (const std::string& line : change->added) add('+', line);
      added += change->added.size();
      removed += change->last - change->first;
    }
    for (const std::size_t last = std::min(at + kContextLines, lines.size()); at < last;)
      add(' ', lines[at++]);
    diff += fmt::format("@@ -{} +{} @@\n{}", hunkRange(first, at - first),
                        hunkRange(newFirst, at + added - removed - newFirst), body);
  }
  return diff;
}

std::string diffForTerminal(std::string_view diff, Palette palette) {
  std::string shown;
  std::size_t number = 0;
  for (std::string_view line : linesOfDiffed(diff)) {
    const char mark = number++ < 2 ? '@' : line.front();
    line.remove_suffix(line.ends_with("\r\n") ? 2 : 1);
    for (bool more = true; more;) {
      const std::string_view piece = line.substr(0, line.find('\t'));
      const Style style = mark == '+' ? Style::Good : mark == '-' ? Style::Error : Style::Strong;
      shown += mark == ' ' ? printable(piece) : palette(style, piece);
      more = piece.size() < line.size();
      shown += more ? '\t' : '\n';
      line.remove_prefix(std::min(piece.size() + 1, line.size()));
    }
  }
  return shown;
}

}  // namespace gls::server
