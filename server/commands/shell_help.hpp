#pragma once

#include "server/commands/command.hpp"

// Made from the commands' own descriptions, so that they cannot fall behind.
namespace gls::server {

std::string manPage();
std::string bashCompletions();
std::string zshCompletions();
std::string fishCompletions();

}  // namespace gls::server
