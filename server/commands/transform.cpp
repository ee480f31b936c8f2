#include "server/commands/command.hpp"

namespace gls::server {

Command transformCommand() {
  return {.name = "transform",
          .run = [](const Invocation& invocation) { return invocation.console.refuse("not built yet"); }};
}

}  // namespace gls::server
