-- The options of `setup` reach the server.
local editor = require("editor")

editor.setup({ algorithm = "slr", settings = { severity = { ["shift-reduce"] = "hint" } } })
editor.open("sums.grammar", { "E -> E + E | id" })
editor.wait_for_status("SLR(1) · 5 states · 1 conflict")
editor.expect_equal(editor.wait_for("the conflict", editor.conflict).severity, vim.diagnostic.severity.HINT)
