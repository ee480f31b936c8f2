require("grammar_ls.filetypes").register()
