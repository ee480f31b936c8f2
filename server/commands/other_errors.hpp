#pragma once

#include "server/commands/source_file.hpp"

namespace gls::server {

/// For a command that shows conflicts itself, and would say nothing of a line that could not be read. They go
/// to standard error.
void printOtherErrors(const SourceFile& file, const Invocation& invocation);

}  // namespace gls::server
