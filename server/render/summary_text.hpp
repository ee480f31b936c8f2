#pragma once

#include <string>
#include <string_view>

#include "analysis/ide/document.hpp"
#include "server/render/terminal.hpp"

namespace gls::server {

/// `if.grammar: 1 shift/reduce conflict in LALR(1) (3 rules, 9 states)`, and a line's end.
std::string summaryLine(std::string_view fileName, const ide::Document& document, Palette palette);

}  // namespace gls::server
