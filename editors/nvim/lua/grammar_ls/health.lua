--- :checkhealth grammar_ls
local M = {}

--- Their names lost the prefix `report_` in 0.10, and 0.7 has them in another module.
---@param kind "start"|"ok"|"info"|"error"
local function report(kind, ...)
  local health = vim.health or require("health")
  local reporter = health[kind] or health["report_" .. kind]
  reporter(...)
end

function M.check()
  report("start", "grammar-ls")
  local program = require("grammar_ls.config").program()
  local remedy = { "Run ./dev build in the plugin's folder.", "Or name the program: setup({ cmd = ... })." }
  if vim.fn.executable(program) == 0 then
    return report("error", ("cannot run '%s'"):format(program), remedy)
  end
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  if not vim.startswith(version, "grammar-ls") then
    return report("error", ("'%s' is not grammar-ls"):format(program), remedy)
  end
  report("ok", ("%s, at %s"):format(version, vim.fn.exepath(program)))

  local served = vim.tbl_filter(require("grammar_ls.client").of, vim.api.nvim_list_bufs())
  for _, buffer in ipairs(served) do
    local name = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ":t")
    report("ok", ("%s: %s"):format(name, require("grammar_ls.status").text(buffer)))
  end
  if #served == 0 then
    report("info", 'No buffer is served. Call require("grammar_ls").setup(), and open a grammar.')
  end
end

return M
