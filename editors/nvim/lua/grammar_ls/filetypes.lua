local M = {}

--- The file types that the server reads. `yacc` is Neovim's, and other plugins set the last three.
M.served = { "grammar", "lezer", "yacc", "bison", "bnf", "ebnf" }

--- Lezer's files end in `.grammar` too.
---@param buffer integer
---@return string
local function filetype_of(buffer)
  local declarations = { "top", "tokens", "skip", "precedence", "external" }
  local is_loaded = buffer and vim.api.nvim_buf_is_loaded(buffer)
  for _, line in ipairs(is_loaded and vim.api.nvim_buf_get_lines(buffer, 0, 2000, false) or {}) do
    if vim.tbl_contains(declarations, line:match("^%s*@(%a+)")) then
      return "lezer"
    end
  end
  return "grammar"
end

--- Neovim knows `.y` and `.yy` already.
function M.register()
  if vim.fn.has("nvim-0.8") == 1 then
    local function detect(_, buffer)
      return filetype_of(buffer)
    end
    vim.filetype.add({ extension = { grammar = detect, bnf = "grammar", ebnf = "grammar" } })
    return
  end
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
    group = vim.api.nvim_create_augroup("grammar_ls_filetype", {}),
    pattern = { "*.grammar", "*.bnf", "*.ebnf" },
    callback = function(event)
      vim.bo[event.buf].filetype = filetype_of(event.buf)
    end,
  })
end

return M
