#pragma once

#include <string>

#include "analysis/rewrite/style.hpp"

namespace gls::rewrite {

/// The text around the alternatives of a rule for `name` that is laid out like a typed one.
struct Template {
  Template(const Outline& outline, const Style& style, TypedRuleId like, std::string_view name);

  std::string indent;
  /// From the indent to the first alternative.
  std::string opening;
  /// Between two alternatives.
  std::string separator;
  /// The same, where a comment ends the line.
  std::string lineSeparator;
  std::string closing;
  /// Between two rules: a line break, or a blank line too.
  std::string spacing;
};

}  // namespace gls::rewrite
