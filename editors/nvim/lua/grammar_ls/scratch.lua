--- The one scratch buffer in which the server's text views are shown.
local M = {}

---@type integer?
local buffer

local function open()
  if not buffer or not vim.api.nvim_buf_is_loaded(buffer) then
    buffer = vim.api.nvim_create_buf(false, true)
    vim.bo[buffer].bufhidden = "wipe"
    vim.bo[buffer].modeline = false
    vim.bo[buffer].filetype = "grammar_view"
    vim.keymap.set("n", "q", "<Cmd>close<CR>", { buffer = buffer })
  end
  if vim.fn.win_gotoid(vim.fn.bufwinid(buffer)) == 0 then
    vim.cmd("botright sbuffer " .. buffer)
    vim.cmd("setlocal nowrap nonumber norelativenumber nospell cursorline")
  end
end

---@param name string
---@param sections { lines: string[], range?: table, current: boolean }[]
---@param jump fun(range: table) For <CR> on a section that has a place in the grammar.
function M.show(name, sections, jump)
  local lines, ranges, cursor = {}, {}, 1
  for _, section in ipairs(sections) do
    cursor = section.current and #lines + 1 or cursor
    for _, line in ipairs(section.lines) do
      table.insert(lines, line)
      ranges[#lines] = section.range
    end
  end
  open()
  vim.api.nvim_buf_set_name(buffer, "grammar://" .. name)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
  vim.api.nvim_win_set_cursor(0, { cursor, 0 })
  vim.keymap.set("n", "<CR>", function()
    local range = ranges[vim.fn.line(".")]
    if range then
      jump(range)
    end
  end, { buffer = buffer })
end

return M
