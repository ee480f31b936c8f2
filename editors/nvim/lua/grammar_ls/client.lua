--- The calls to Neovim's LSP client whose form differs between its versions.
local M = {}

---@param buffer integer
---@return table? client The server's, once it is ready.
function M.of(buffer)
  for _, client in pairs((vim.lsp.get_clients or vim.lsp.get_active_clients)()) do
    if client.name == "grammar_ls" and client.initialized and vim.lsp.buf_is_attached(buffer, client.id) then
      return client
    end
  end
end

--- From 0.11 on, a client's functions are methods.
---@param client table
---@param name "request"|"notify"
function M.call(client, name, ...)
  if vim.fn.has("nvim-0.11") == 1 then
    return client[name](client, ...)
  end
  return client[name](...)
end

---@param client table
---@param location table
function M.jump(client, location)
  local jump = vim.lsp.util.show_document or vim.lsp.util.jump_to_location
  jump(location, client.offset_encoding)
end

return M
