local editor = require("editor")

--- Checks the highlight group at the first character of `piece`.
local function check(line, piece, group)
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { line })
  local column = assert(line:find(piece, 1, true))
  local found = vim.fn.synIDattr(vim.fn.synID(1, column, true), "name")
  editor.expect_equal({ line, piece, found }, { line, piece, group })
end

vim.cmd("set filetype=grammar")
check("E' -> + T E' | ε", "E'", "grammarRuleName")
check("E' -> + T E' | ε", "->", "grammarArrow")
check("E' -> + T E' | ε", "ε", "grammarEmpty")
check("S -> E' x E'", "x", "")
check("S -> a : b", ":", "")
check("op->>", "-", "grammarArrow")
check("(3) T → id", "3", "grammarLabel")
check("(3) T → id", "T", "grammarRuleName")
check("<a list> ::= <item>", "list", "grammarRuleName")
check("<a list> ::= <item>", "item", "grammarAngleName")
check("s : '#' x # why", "#", "grammarTerminal")
check("s : '#' x # why", "why", "grammarComment")
check("%left '+'", "left", "grammarDirective")
