#pragma once

#include <vector>

#include "analysis/text/diagnostic.hpp"

namespace gls::ide {

class Document;

/// Runs the `%accept` and `%reject` lines, and reports those that fail.
void reportSentenceTests(const Document& document, std::vector<Diagnostic>& diagnostics);

}  // namespace gls::ide
