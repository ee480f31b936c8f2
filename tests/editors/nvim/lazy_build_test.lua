-- The build step passes on what ./dev prints, and fails when it does. Both ./dev and lazy.nvim are stand-ins.
local editor = require("editor")

package.loaded["lazy.async"] = { sleep = vim.wait }
local step = "a checkout/editors/nvim/lazy_build.lua"
vim.fn.mkdir("a checkout/editors/nvim", "p")
vim.fn.writefile(vim.fn.readfile(vim.env.GLS_ROOT .. "/editors/nvim/lazy_build.lua"), step)

local function build(script)
  vim.fn.writefile({ "#!/bin/sh", script }, "a checkout/dev")
  vim.fn.setfperm("a checkout/dev", "rwx------")
  local shown = {}
  for line in coroutine.wrap(assert(loadfile(step))) do
    table.insert(shown, line)
  end
  return shown
end

editor.expect_equal(build('echo "$1 begun"; sleep 0.3; echo ended >&2'), { "build begun", "ended" })
editor.expect_match(select(2, pcall(build, "exit 2")), "build failed; run it in a terminal, in .*a checkout")
