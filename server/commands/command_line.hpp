#pragma once

#include <string>
#include <vector>

#include "server/commands/command.hpp"

namespace gls::server {

/// Does what `words`, which follow the program's name, ask for. Without a command, that is to serve LSP.
ExitStatus runCommandLine(const std::vector<std::string>& words, const Console& console);

}  // namespace gls::server
