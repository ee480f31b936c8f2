#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace gls::server {

struct ProgramOutput {
  int status = 0;
  std::string bytes;
};

/// Runs a program from the PATH, without a shell, and drops its standard error. Throws if it cannot be
/// started, or prints more than `limit` bytes.
ProgramOutput outputOf(std::vector<std::string> arguments, std::size_t limit);

}  // namespace gls::server
