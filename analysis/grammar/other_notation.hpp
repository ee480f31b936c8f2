#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "analysis/grammar/reader.hpp"

namespace gls {

/// A notation that is recognised, but not read.
struct OtherNotation {
  /// "an ANTLR grammar"
  std::string_view title;
  /// What gives it away.
  Span span;
};

/// Where the first line starts that starts with `%%`.
std::optional<Offset> findSectionMark(std::string_view text);

std::optional<OtherNotation> findOtherNotation(std::string_view text);

/// Gives no grammar, and one diagnostic that names the notation.
std::unique_ptr<Reader> makeOtherNotationReader();

}  // namespace gls
