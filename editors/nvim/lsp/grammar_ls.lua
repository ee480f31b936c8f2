return require("grammar_ls.config").defaults()
