-- The options of `setup` reach the server.
local editor = require("editor")

local was_notified = editor.catch_notifications()
vim.lsp.handlers["window/showMessage"] = function(_, shown)
  vim.notify(shown.message)
end
editor.setup({ algorithm = "earley" })
editor.open("one.grammar", { "S -> a" })
editor.wait_for("the server's warning", function()
  return was_notified("grammar-ls.algorithm is ignored")
end)
