#include "server/commands/command.hpp"

namespace gls::server {

Command parseCommand() {
  return {.name = "parse",
          .run = [](const Invocation& invocation) { return invocation.console.refuse("not built yet"); }};
}

}  // namespace gls::server
