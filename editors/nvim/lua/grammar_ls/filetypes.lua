local M = {}

--- The file types that the server reads. All but the first belong to Neovim or to other plugins.
M.served = { "grammar", "yacc", "bison", "bnf", "ebnf", "lezer" }

--- Gives BNF files the file type `grammar`. Neovim knows `.y` and `.yy` already.
function M.register()
  for _, extension in ipairs({ "grammar", "bnf", "ebnf" }) do
    if vim.fn.has("nvim-0.8") == 1 then
      vim.filetype.add({ extension = { [extension] = "grammar" } })
    else
      vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
        group = vim.api.nvim_create_augroup("grammar_ls_filetype_" .. extension, {}),
        pattern = "*." .. extension,
        command = "setlocal filetype=grammar",
      })
    end
  end
end

return M
