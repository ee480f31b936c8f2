#pragma once

#include <span>
#include <string>
#include <vector>

/// Lines of text for a fixed-width font, measured in the columns that they take.
namespace gls::ide {

using Lines = std::vector<std::string>;

/// The columns that a hover aims to stay within.
inline constexpr std::size_t kHoverWidth = 100;

std::size_t widthOf(const Lines& lines);
/// With spaces added up to `width`.
std::string padded(std::string text, std::size_t width);
/// The words that fit into `width`, at least one, and a count of the rest: `a b … 7 more`.
std::string fitted(std::span<const std::string> words, std::string_view separator, std::size_t width);
/// `right` starts at column `width`.
Lines sideBySide(Lines left, const Lines& right, std::size_t width);
void append(Lines& lines, const Lines& more);

}  // namespace gls::ide
