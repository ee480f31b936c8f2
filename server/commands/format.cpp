#include "server/commands/command.hpp"

namespace gls::server {

Command formatCommand() {
  return {.name = "format",
          .run = [](const Invocation& invocation) { return invocation.console.refuse("not built yet"); }};
}

}  // namespace gls::server
