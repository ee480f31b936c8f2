-- Adds the checkout as late as a plugin manager may, runs one test, and gives its verdict as the exit status.
vim.opt.runtimepath:append(vim.env.GLS_ROOT)
require("grammar_ls")
package.path = vim.env.GLS_ROOT .. "/tests/editors/nvim/?.lua;" .. package.path

local passed, failure = xpcall(dofile, debug.traceback, vim.env.GLS_TEST)
if not passed then
  io.stderr:write(failure, "\n")
end
vim.cmd(passed and "qall!" or "cquit")
