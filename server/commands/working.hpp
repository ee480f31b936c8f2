#pragma once

#include <vector>

#include "server/commands/source_file.hpp"
#include "server/render/report.hpp"

namespace gls::server {

/// The flags by which `report` is asked to show its working.
std::vector<Flag> workingFlags();

/// The result points into the workshop. Throws if a flag makes no sense for the grammar or the algorithm.
Working workOut(const Invocation& invocation, const ide::Document& document, lr::Workshop& workshop);

}  // namespace gls::server
