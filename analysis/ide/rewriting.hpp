#pragma once

#include <optional>
#include <vector>

#include "analysis/ide/document.hpp"
#include "analysis/rewrite/transform.hpp"

namespace gls::ide {

/// Of the version that was analysed last, and valid as long as that is. None if it has no grammar.
std::optional<rewrite::Subject> subjectOf(const Document& document);

/// With `within`, for the lines that it lies on.
std::vector<TextEdit> formatting(const Document& document, std::optional<Span> within = {});

}  // namespace gls::ide
