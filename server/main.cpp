#include <iostream>

#include "server/commands/command_line.hpp"
#include "server/system.hpp"

int main(int count, char** words) {
  using namespace gls::server;
  prepareProcess();
  const Console console{.in = std::cin,
                        .out = std::cout,
                        .err = std::cerr,
                        .outIsTerminal = isTerminal(stdout),
                        .errIsTerminal = isTerminal(stderr)};
  return static_cast<int>(runCommandLine(argumentsOf(count, words), console));
}
