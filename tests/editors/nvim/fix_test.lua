-- The quick fix takes a typed conflict away.
local editor = require("editor")

editor.setup()
editor.open("sums.grammar", { "E -> id" })
editor.wait_for("the server", editor.client)
editor.type("A | E + E<Esc>")
editor.wait_for("the conflict", editor.conflict)

vim.ui.select = function(offers, options, choose)
  for _, offer in ipairs(offers) do
    if options.format_item(offer):find("Make '+' left-associative", 1, true) then
      return choose(offer)
    end
  end
end
vim.lsp.buf.code_action()
editor.wait_for_status("LALR(1) · 5 states · no conflicts")
editor.expect_match(editor.text(), "%%left")
editor.expect_equal(editor.conflict(), nil)
