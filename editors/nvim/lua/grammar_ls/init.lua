local M = {}

---@class grammar_ls.Options
---@field cmd? string[] The server and its arguments.
---@field algorithm? string The parser construction for files that do not name one.
---@field dialect? string The notation in which files are read.
---@field settings? table Any other settings of the server, such as `severity`.
---@field on_attach? fun(client: table, buffer: integer)
---@field capabilities? table

--- Waits for the first grammar, so that editing other files stays quiet.
---@param config table
---@param group integer
local function report_missing_server(config, group)
  local message = "grammar-ls: cannot run '%s'. Run ./dev build in the plugin's folder, "
    .. "or name the program with setup({ cmd = { ... } }); then restart Neovim."
  local function report()
    vim.notify(message:format(config.cmd[1]), vim.log.levels.WARN)
  end
  if vim.tbl_contains(config.filetypes, vim.bo.filetype) then
    report()
  else
    local event = { group = group, pattern = config.filetypes, once = true, callback = report }
    vim.api.nvim_create_autocmd("FileType", event)
  end
end

--- Starts the server for every grammar file. See `:help grammar-ls`.
---@param options? grammar_ls.Options
function M.setup(options)
  -- A plugin manager may have added this folder after Neovim read the `ftdetect` and `plugin` folders.
  require("grammar_ls.filetypes").register()
  require("grammar_ls.command").register()
  local config = require("grammar_ls.config").from(options or {})
  local group = vim.api.nvim_create_augroup("grammar_ls", {})
  if vim.fn.executable(config.cmd[1]) == 0 then
    report_missing_server(config, group)
  elseif vim.lsp.enable then
    vim.lsp.config(config.name, config)
    vim.lsp.enable(config.name)
    -- During start-up, `enable` passes over the buffers that are open already.
    vim.cmd("silent! doautoall nvim.lsp.enable FileType")
  else
    require("grammar_ls.attach").enable(config, group)
  end
end

--- For a status line: `LALR(1) · 6,451 states · no conflicts`, or nothing outside a grammar.
---@return string
function M.status()
  return require("grammar_ls.status").text()
end

return M
