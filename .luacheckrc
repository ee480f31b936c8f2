std = "luajit"
max_line_length = 110
-- Options are set by assigning to fields of `vim`.
globals = { "vim" }
