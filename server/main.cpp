#include <unistd.h>

#include <iostream>

#include "server/commands/command_line.hpp"

int main(int count, char** words) {
  using namespace gls::server;
  std::ios::sync_with_stdio(false);
  const Console console{.in = std::cin,
                        .out = std::cout,
                        .err = std::cerr,
                        .outIsTerminal = isatty(STDOUT_FILENO) != 0,
                        .errIsTerminal = isatty(STDERR_FILENO) != 0};
  return static_cast<int>(runCommandLine({words + 1, words + count}, console));
}
