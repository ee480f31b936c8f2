#pragma once

#include <optional>
#include <vector>

#include "analysis/grammar/dialect.hpp"

namespace gls::rewrite {

/// The edits that make a file's white space regular, in the layout that most of its rules have. They are in
/// the order of the text, and as small as can be.
///
/// Only what lies between tokens changes, and lines are neither joined nor split. So comments and code stay
/// byte for byte. Rules with a syntax error stay as they are, and so does one that would be read differently.
/// With `within`, only edits that touch that span are made.
std::vector<TextEdit> format(std::string_view text, const syntax::Tree& tree, const Dialect& dialect,
                             std::optional<Span> within = {});

}  // namespace gls::rewrite
