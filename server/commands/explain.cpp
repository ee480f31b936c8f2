#include "server/commands/command.hpp"

namespace gls::server {

Command explainCommand() {
  return {.name = "explain",
          .run = [](const Invocation& invocation) { return invocation.console.refuse("not built yet"); }};
}

}  // namespace gls::server
