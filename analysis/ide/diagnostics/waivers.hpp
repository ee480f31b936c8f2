#pragma once

#include <vector>

#include "analysis/text/diagnostic.hpp"

namespace gls::ide {

/// For `Policy::readerChecksNames`: of the diagnostics from `first` on, drops those that the reader has given
/// in the author's terms, and those about what does no harm.
void waiveChecksOfNames(std::vector<Diagnostic>& diagnostics, std::size_t first);

}  // namespace gls::ide
