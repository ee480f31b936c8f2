-- The build step for lazy.nvim, which would kill a plain `./dev build` after two minutes. It runs this file
-- as a coroutine, and shows what is yielded.
local root = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h")
local lines = {}
local status

---@param data string[]
local function collect(_, data)
  vim.list_extend(lines, vim.tbl_filter(function(line)
    return line ~= ""
  end, data))
end

vim.fn.jobstart({ root .. "/dev", "build" }, {
  stdin = "null",
  on_stdout = collect,
  on_stderr = collect,
  on_exit = function(_, code)
    status = code
  end,
})

local shown = 0
while status == nil or shown < #lines do
  if shown < #lines then
    shown = shown + 1
    coroutine.yield(lines[shown])
  else
    require("lazy.async").sleep(200)
  end
end
if status ~= 0 then
  error(("./dev build failed; run it in a terminal, in %s"):format(root), 0)
end
