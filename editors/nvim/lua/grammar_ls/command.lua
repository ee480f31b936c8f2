--- The command :Grammar.
local lsp = require("grammar_ls.client")

local M = {}

local subcommands = { "states", "table", "explain", "parse", "algorithm" }
local algorithms = { "auto", "lr0", "slr", "lalr", "ielr", "lr1", "ll1" }

---@param message string
local function complain(message)
  vim.notify("grammar-ls: " .. message, vim.log.levels.WARN)
end

--- In a view, the grammar that it was made from.
---@return integer window
local function grammar_window()
  local source = vim.b.grammar_ls_window
  return source and vim.api.nvim_win_is_valid(source) and source or vim.api.nvim_get_current_win()
end

local function show(client, window, params, view)
  params.view = view
  lsp.call(client, "request", "grammar/text", params, function(failure, sections)
    if failure then
      return complain(failure.message)
    end
    require("grammar_ls.scratch").show(view, sections, function(range)
      vim.fn.win_gotoid(window)
      range["end"] = range.start
      lsp.jump(client, { uri = params.textDocument.uri, range = range })
    end)
    vim.b.grammar_ls_window = window
  end, vim.api.nvim_win_get_buf(window))
end

local function set_algorithm(client, document, algorithm)
  if vim.tbl_contains(algorithms, algorithm) then
    lsp.call(client, "notify", "grammar/setAlgorithm", { textDocument = document, algorithm = algorithm })
  elseif algorithm then
    complain(("there is no algorithm '%s'; there are %s"):format(algorithm, table.concat(algorithms, ", ")))
  end
end

---@param command { args: string }
local function run(command)
  local name, rest = command.args:match("^%s*(%S*)%s*(.-)%s*$")
  if not vim.tbl_contains(subcommands, name) then
    return complain(":Grammar takes one of " .. table.concat(subcommands, ", "))
  end
  local window = grammar_window()
  local client = lsp.of(vim.api.nvim_win_get_buf(window))
  if not client then
    return complain("no server is attached to this buffer; see :checkhealth grammar_ls")
  end
  local params = vim.lsp.util.make_position_params(window, client.offset_encoding)
  if name == "algorithm" and rest == "" then
    vim.ui.select(algorithms, { prompt = "The algorithm for this buffer" }, function(chosen)
      set_algorithm(client, params.textDocument, chosen)
    end)
  elseif name == "algorithm" then
    set_algorithm(client, params.textDocument, rest)
  else
    params.input = rest
    show(client, window, params, name)
  end
end

local function complete(lead, line)
  local subcommand = line:match("^%s*%S+%s+(%S+)%s")
  local words = not subcommand and subcommands or subcommand == "algorithm" and algorithms or {}
  return vim.tbl_filter(function(word)
    return vim.startswith(word, lead)
  end, words)
end

function M.register()
  vim.api.nvim_create_user_command("Grammar", run, { nargs = "*", complete = complete })
end

return M
