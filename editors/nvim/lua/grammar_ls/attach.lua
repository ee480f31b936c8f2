--- What `vim.lsp.enable` does, for Neovim 0.7 to 0.10, which lack it.
local M = {}

--- One server reads every buffer, since a grammar belongs to no project.
---@type integer?
local client_id

---@param config table
---@param buffer integer
local function attach(config, buffer)
  if vim.bo[buffer].buftype ~= "" or not vim.tbl_contains(config.filetypes, vim.bo[buffer].filetype) then
    return
  end
  if not client_id or vim.lsp.client_is_stopped(client_id) then
    client_id = vim.lsp.start_client(config)
  end
  if not client_id then
    return
  end
  vim.lsp.buf_attach_client(buffer, client_id)
  -- From 0.10 on, Neovim maps K by itself.
  if vim.fn.has("nvim-0.10") == 0 and vim.fn.maparg("K", "n") == "" then
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = buffer })
  end
end

--- Attaches the server to the grammars that are open, and to those opened later.
---@param config table
---@param group integer
function M.enable(config, group)
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = config.filetypes,
    callback = function(event)
      attach(config, event.buf)
    end,
  })
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    attach(config, buffer)
  end
end

return M
