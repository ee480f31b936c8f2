#pragma once

#include <span>
#include <string>
#include <string_view>

#include "analysis/text/span.hpp"
#include "server/render/terminal.hpp"

namespace gls::server {

/// What `patch -p0` takes to make the edits, which are in the order of the text. Empty if they change
/// nothing.
std::string unifiedDiff(std::string_view path, std::string_view text, std::span<const TextEdit> edits);

/// For reading: coloured, and with nothing in it that commands a terminal.
std::string diffForTerminal(std::string_view diff, Palette palette);

}  // namespace gls::server
