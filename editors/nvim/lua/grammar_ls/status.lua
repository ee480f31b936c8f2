--- The server's verdict on each buffer, for a status line.
local M = {}

M.titles = { lr0 = "LR(0)", slr = "SLR(1)", lalr = "LALR(1)", ielr = "IELR(1)", lr1 = "LR(1)", ll1 = "LL(1)" }

---@param count integer
---@param noun string
local function counted(count, noun)
  local digits = tostring(count):reverse():gsub("(%d%d%d)", "%1,"):reverse():gsub("^,", "")
  return ("%s %s%s"):format(digits, noun, count == 1 and "" or "s")
end

--- The handler of `grammar/status`.
function M.receive(_, status)
  local buffer = vim.uri_to_bufnr(status.uri)
  if vim.api.nvim_buf_is_loaded(buffer) then
    vim.b[buffer].grammar_ls_status = status
    vim.cmd("redrawstatus!")
  end
end

---@param buffer? integer
---@return string verdict Such as `LALR(1) · 6,451 states · no conflicts`; empty where no server is attached.
function M.text(buffer)
  buffer = buffer or vim.api.nvim_get_current_buf()
  local status = vim.b[buffer].grammar_ls_status
  if not status or not require("grammar_ls.client").of(buffer) then
    return ""
  end
  local title = M.titles[status.algorithm]
  local top_down = status.algorithm == "ll1"
  local size = top_down and status.ruleCount or status.stateCount
  if not status.complete or size == 0 then
    return title .. (status.complete and " · not analysed" or " · building…")
  end
  local conflicts = status.shiftReduce + status.reduceReduce + (status.ll1Conflicts or 0)
  local verdict = conflicts == 0 and "no conflicts" or counted(conflicts, "conflict")
  return table.concat({ title, counted(size, top_down and "rule" or "state"), verdict }, " · ")
end

return M
