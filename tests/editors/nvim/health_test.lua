-- :checkhealth names the server and what it serves, and :help finds the manual.
local editor = require("editor")

editor.setup()
editor.open("one.grammar", { "S -> a" })
editor.wait_for_status("LALR(1) · 3 states · no conflicts")
vim.cmd("silent checkhealth grammar_ls")
editor.wait_for("the report", function()
  return editor.text():find("OK:? grammar%-ls %d.*one.grammar: LALR%(1%)")
end)

vim.cmd("help :Grammar")
editor.expect_equal(vim.fn.expand("%:t"), "grammar-ls.txt")
