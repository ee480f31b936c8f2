#pragma once

#include <vector>

#include "analysis/text/diagnostic.hpp"

namespace gls::bison {

/// A file that needs a preprocessor, or was pasted from a PDF, has one fault hundreds of times. Keeps the
/// first few diagnostics of each message, or about value references; the last of them counts the others, and
/// its fix mends those too.
void foldRepeats(std::vector<Diagnostic>& diagnostics);

}  // namespace gls::bison
