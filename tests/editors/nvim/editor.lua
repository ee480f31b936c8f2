--- What a user does in Neovim, and what they see.
local M = {}

---@param options? grammar_ls.Options
function M.setup(options)
  require("grammar_ls").setup(vim.tbl_extend("keep", options or {}, { cmd = { vim.env.GLS_SERVER } }))
end

---@param name string
---@param lines string[]
function M.open(name, lines)
  vim.fn.writefile(lines, name)
  vim.cmd("edit " .. vim.fn.fnameescape(name))
end

---@param keys string In the notation of mappings.
function M.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mtx", false)
end

--- Waits until `probe` gives something, and returns that.
---@generic T
---@param what string
---@param probe fun(): T?
---@return T
function M.wait_for(what, probe)
  local found
  vim.wait(30000, function()
    found = probe()
    return found and true or false
  end, 10)
  return found or error(("never saw %s; diagnostics: %s"):format(what, vim.inspect(vim.diagnostic.get())), 2)
end

---@return table? client The client of the current buffer, once it is ready.
function M.client()
  return require("grammar_ls.client").of(vim.api.nvim_get_current_buf())
end

---@return table? diagnostic
function M.conflict()
  return vim.tbl_filter(function(diagnostic)
    return diagnostic.message:find("shift/reduce conflict", 1, true) ~= nil
  end, vim.diagnostic.get(0))[1]
end

---@return string? text
function M.floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
    end
  end
end

---@param verdict string
function M.wait_for_status(verdict)
  M.wait_for(verdict, function()
    return vim.api.nvim_eval_statusline("%{v:lua.require'grammar_ls'.status()}", {}).str == verdict
  end)
end

---@return string text Of the current buffer.
function M.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

--- Runs `:Grammar`, and returns the text of its view.
---@param arguments string
function M.view(arguments)
  vim.cmd("Grammar " .. arguments)
  M.wait_for("the view", function()
    return vim.api.nvim_buf_get_name(0) == "grammar://" .. arguments:match("%a+")
  end)
  return M.text()
end

--- Collects notifications from now on, in place of showing them.
---@return fun(text: string): boolean was_notified
function M.catch_notifications()
  local messages = ""
  vim.notify = function(message)
    messages = messages .. message .. "\n"
  end
  return function(text)
    return messages:find(text, 1, true) ~= nil
  end
end

function M.expect_equal(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

---@param text string
---@param pattern string
function M.expect_match(text, pattern)
  if not text:find(pattern) then
    error(("expected '%s' in:\n%s"):format(pattern, text), 2)
  end
end

return M
