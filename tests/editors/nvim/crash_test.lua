-- A crash is reported, and what the report says to do brings the server back.
local editor = require("editor")

local was_notified = editor.catch_notifications()
editor.setup({ cmd = { "sh", "-c", 'echo $$ >server.pid; exec "$0"', vim.env.GLS_SERVER } })
editor.open("sums.grammar", { "E -> E + E | id" })
editor.wait_for("the conflict", editor.conflict)

local uv = vim.uv or vim.loop
uv.kill(tonumber(vim.fn.readfile("server.pid")[1]), "sigkill")
editor.wait_for("the report", function()
  return was_notified("run :edit to start it again") and not editor.client()
end)

vim.cmd("edit")
editor.wait_for("the new server", editor.client)
editor.wait_for("the conflict", editor.conflict)
