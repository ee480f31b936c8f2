-- A missing server is reported when it is first needed, with what to do.
local editor = require("editor")

local was_notified = editor.catch_notifications()
editor.setup({ cmd = { "./no-such-server" } })
editor.expect_equal(was_notified("no-such-server"), false)
editor.open("one.grammar", { "S -> a" })
editor.expect_equal(was_notified("cannot run './no-such-server'. Run ./dev build"), true)
