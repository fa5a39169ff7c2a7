-- Works on design.sysr as a user would, and writes what Neovim showed to seen.json.

local seen = {}

-- Waits until look gives something, and returns that.
local function await(what, look)
  local found
  vim.wait(30000, function()
    found = look()
    return found ~= nil
  end, 10)
  return found or error("waited in vain for " .. what .. ", with " .. vim.inspect(vim.diagnostic.get()))
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "mx", false)
end

local function move_to(text)
  assert(vim.fn.search("\\C\\V" .. text, "cw") > 0, text .. " is not in the file")
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), "\n")
end

-- Returns the first diagnostic on the cursor's line that has a text in its message.
local function diagnostic_with(text)
  for _, d in ipairs(vim.diagnostic.get(0, { lnum = vim.fn.line(".") - 1 })) do
    if d.message:find(text, 1, true) then
      local marked = vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})
      return { message = d.message, marked = table.concat(marked, "\n") }
    end
  end
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      local text = text_of(vim.api.nvim_win_get_buf(window))
      vim.api.nvim_win_close(window, true)
      return text
    end
  end
end

local function colours()
  seen.colours = {}
  for _, text in ipairs({ "import", '"parts.sysr"', "fn", "μ", "∘", "WRLD" }) do
    move_to(text)
    seen.colours[text] = vim.fn.synIDattr(vim.fn.synID(vim.fn.line("."), vim.fn.col("."), 1), "name")
  end
end

local function verdicts()
  move_to("assert Echo")
  await("a verdict that is false", function() return diagnostic_with("false") end)
  press("<C-w>d")
  seen.counterexample = await("the counterexample", floating_text)
  move_to("assert Idle")
  press("K")
  seen.verdict = await("a verdict on hover", floating_text)
end

local function slip()
  move_to("recv⌉")
  press("xp")
  seen.slip = await("an error", function() return diagnostic_with("ercv") end)
  vim.cmd("silent undo 0")
  await("the error to go", function() return diagnostic_with("ercv") == nil or nil end)
end

local function hover()
  move_to("send ∘")
  press("K")
  seen.hover = await("a hover", floating_text)
end

local function definition()
  local design = vim.api.nvim_get_current_buf()
  move_to("send ∘")
  press("gd")
  await("a jump", function() return vim.api.nvim_get_current_buf() ~= design or nil end)
  seen.definition = vim.fn.expand("%:t") .. ": " .. vim.fn.getline("."):sub(vim.fn.col("."))
  vim.api.nvim_set_current_buf(design)
end

local function rename()
  move_to("send ∘")
  vim.lsp.buf.rename("transmit")
  await("the new name", function() return text_of(0):find("transmit") end)
  vim.cmd("silent wall")
end

local ok, problem = pcall(function()
  for _, step in ipairs({ colours, verdicts, slip, hover, definition, rename }) do
    step()
  end
  vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
end)
if not ok then
  io.stderr:write(problem, "\n")
  vim.cmd("cquit")
end
vim.cmd("qall!")
