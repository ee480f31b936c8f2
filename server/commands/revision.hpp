#pragma once

#include <memory>
#include <string>
#include <vector>

#include "analysis/ide/document.hpp"

namespace gls::server {

/// The file as it was in a git revision, analysed; empty if the revision lacks it. Throws, with the file's
/// name and the cause, if git does not know the revision.
std::unique_ptr<ide::Document> openRevision(const std::string& path, const std::string& revision,
                                            ide::Options options);

/// Those that `before` does not have. `now` was analysed with its conflicts as `Options::since`.
std::vector<Diagnostic> diagnosticsSince(const ide::Document& before, const ide::Document& now);

}  // namespace gls::server
