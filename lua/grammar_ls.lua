-- Plugin managers add the repository's root to 'runtimepath'. The plugin is in editors/nvim.
local folder = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h") .. "/editors/nvim"
vim.opt.runtimepath:append(folder)
-- The folder may be read-only, and then only :help is missing.
vim.cmd("silent! helptags " .. vim.fn.fnameescape(folder .. "/doc"))
dofile(folder .. "/ftdetect/grammar.lua")
dofile(folder .. "/plugin/grammar_ls.lua")
return dofile(folder .. "/lua/grammar_ls/init.lua")
