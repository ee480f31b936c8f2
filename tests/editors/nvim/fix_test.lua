-- The quick fix takes a typed conflict away.
local editor = require("editor")

editor.setup()
editor.open("sums.grammar", { "E -> id" })
editor.wait_for("the server", editor.client)
editor.type("A | E + E<Esc>")
editor.wait_for("the conflict", editor.conflict)

local chosen
vim.ui.select = function(offers, options, choose)
  for _, offer in ipairs(offers) do
    if not chosen and options.format_item(offer):find("Make '+' left-associative", 1, true) then
      chosen = offer
      choose(offer)
    end
  end
end
-- Fixes are verified in the background, so the first answer may lack it.
editor.wait_for("the fix", function()
  vim.lsp.buf.code_action()
  return vim.wait(500, function()
    return chosen ~= nil
  end)
end)
editor.wait_for_status("LALR(1) · 5 states · no conflicts")
editor.expect_match(editor.text(), "%%left")
editor.expect_equal(editor.conflict(), nil)
