#pragma once

#include "analysis/ll/table.hpp"
#include "analysis/lr/automaton.hpp"
#include "server/render/page/page.hpp"

// A parser's table as a book prints it, with the end marker after the other terminals. What it is made from
// must outlive it.
namespace gls::server {

/// ACTION and GOTO: `s5`, `r2`, `acc`, and `s5/r2` in a conflict.
Table actionGotoTable(const lr::Automaton& automaton);
Table predictiveTable(const ll::Table& table);

}  // namespace gls::server
