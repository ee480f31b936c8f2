#pragma once

#include <span>
#include <string>

#include "analysis/ide/hover.hpp"

namespace gls::server {

/// Markdown that shows the blocks' text as it is, whatever it holds.
std::string markdownOf(std::span<const ide::HoverBlock> blocks);
std::string plainTextOf(std::span<const ide::HoverBlock> blocks);

}  // namespace gls::server
