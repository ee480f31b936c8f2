-- A conflict appears as it is typed, a hover gives the sets, and undo takes the conflict away.
local editor = require("editor")

editor.setup()
editor.open("sums é.grammar", { "E → E + T | T", "T → id" })
editor.expect_equal(vim.bo.filetype, "grammar")
editor.wait_for("the server", editor.client)

editor.type("GA | T * T<Esc>")
local conflict = editor.wait_for("the conflict", editor.conflict)
editor.expect_equal(conflict.severity, vim.diagnostic.severity.ERROR)
editor.expect_equal({ conflict.lnum, conflict.col }, { 1, #"T → id | " })

editor.type("gg0fT")
editor.type("K")
local hover = editor.wait_for("the hover", editor.floating_text)
editor.expect_match(hover, "FIRST%s+id")
editor.expect_match(hover, "FOLLOW[^\n]*%*")
editor.expect_match(hover, "E → E %+ • T")

editor.type("u")
editor.wait_for("the conflict go", function()
  return #vim.diagnostic.get(0) == 0
end)
