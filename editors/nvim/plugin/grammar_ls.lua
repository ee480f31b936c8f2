require("grammar_ls.command").register()
