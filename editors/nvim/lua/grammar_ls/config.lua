--- The configuration of Neovim's LSP client, the same for every version of Neovim.
local M = {}

--- The program that `setup` was given.
---@type string?
local chosen_program

--- The program that `./dev build` left in this checkout, or else the one on the PATH.
---@return string
local function default_program()
  local this_file = debug.getinfo(1, "S").source:sub(2)
  local built = vim.fn.fnamemodify(this_file, ":p:h:h:h:h:h") .. "/build/grammar-ls"
  return vim.fn.executable(built) == 1 and built or "grammar-ls"
end

---@return string
function M.program()
  return chosen_program or default_program()
end

--- Neovim holds diagnostics back until Insert mode ends, which suits slower servers.
---@param client { id: integer }
local function show_diagnostics_while_typing(client)
  vim.diagnostic.config({ update_in_insert = true }, vim.lsp.diagnostic.get_namespace(client.id))
end

---@param code integer
---@param signal integer
local function report_crash(code, signal)
  local sigterm = 15 -- how Neovim itself stops a server
  if code == 0 and (signal == 0 or signal == sigterm) then
    return
  end
  vim.schedule(function()
    local message = "grammar-ls stopped unexpectedly. Save and run :edit to start it again. Its log is in %s"
    local log = require("vim.lsp.log").get_filename()
    vim.notify(message:format(log), vim.log.levels.ERROR)
  end)
end

---@return table
function M.defaults()
  return {
    name = "grammar_ls",
    cmd = { default_program(), "--stdio" },
    filetypes = require("grammar_ls.filetypes").served,
    -- The server skips overtaken versions itself, so a delay here only makes answers late.
    flags = { debounce_text_changes = 0 },
    init_options = { status = true },
    handlers = { ["grammar/status"] = require("grammar_ls.status").receive },
    on_init = show_diagnostics_while_typing,
    on_exit = report_crash,
  }
end

---@param options grammar_ls.Options
---@return table
function M.from(options)
  local config = M.defaults()
  config.cmd = options.cmd or config.cmd
  config.on_attach = options.on_attach
  config.capabilities = options.capabilities
  chosen_program = config.cmd[1]
  local named = { algorithm = options.algorithm, dialect = options.dialect }
  local settings = vim.tbl_extend("force", options.settings or {}, named)
  if next(settings) then
    config.settings = { ["grammar-ls"] = settings }
    -- Neovim 0.7 does not send settings by itself.
    config.init_options = vim.tbl_extend("force", settings, config.init_options)
  end
  return config
end

return M
