-- A Bison file that was open before `setup` is served, by the same server as the next file.
local editor = require("editor")

editor.open("sums.y", { "%token ID", "%%", "e: e '+' e | ID;" })
editor.setup()
editor.expect_equal(editor.wait_for("the conflict", editor.conflict).severity, vim.diagnostic.severity.WARN)
local first = editor.client().id

editor.open("sums.bnf", { "<e> ::= <e> + <e> | id" })
editor.wait_for("the conflict", editor.conflict)
editor.expect_equal(editor.client().id, first)
