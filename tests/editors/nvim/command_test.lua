-- The views of :Grammar, the way back to the text, and the choice of an algorithm.
local editor = require("editor")

editor.setup()
editor.open("sums.grammar", { "E → id", "  | E + E" })
editor.wait_for_status("LALR(1) · 5 states · 1 conflict")

editor.type("G$")
editor.expect_match(editor.view("states"), "I0 .*I4 ")
editor.expect_match(vim.api.nvim_get_current_line(), "^I3 +E → E %+ • E")
editor.expect_match(editor.view("table"), "%[s3/r2%]")
editor.expect_match(editor.view("explain"), "shift/reduce conflict on '%+'.*has two trees")
editor.expect_match(editor.view("parse id+id"), "^accepted.*reduce 2: E → E %+ E")

editor.view("states")
editor.type("/^I2<CR><CR>")
editor.expect_equal(vim.fn.expand("%:t"), "sums.grammar")
editor.expect_equal(vim.api.nvim_win_get_cursor(0), { 1, #"E → " })

vim.cmd("Grammar algorithm ll1")
editor.wait_for_status("LL(1) · 2 rules · 1 conflict")
vim.cmd("Grammar algorithm auto")
editor.wait_for_status("LALR(1) · 5 states · 1 conflict")

local was_notified = editor.catch_notifications()
vim.cmd("Grammar algorithm earley")
editor.expect_equal(was_notified("there is no algorithm 'earley'"), true)
editor.expect_equal(vim.fn.getcompletion("Grammar algorithm l", "cmdline"), { "lr0", "lalr", "lr1", "ll1" })
