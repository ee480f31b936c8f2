-- A Lezer file is told from BNF by its content.
local editor = require("editor")

editor.setup()
editor.open("sums.grammar", { "@top Sum { term }", 'term { "x" | term "+" term }' })
editor.expect_equal({ vim.bo.filetype, vim.bo.commentstring }, { "lezer", "// %s" })
editor.expect_equal(editor.wait_for("the conflict", editor.conflict).lnum, 1)
