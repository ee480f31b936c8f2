#pragma once

#include "analysis/rewrite/transform/rule_set.hpp"

namespace gls::rewrite {

/// The edits after which the text is read as `rules`. Throws a Refusal if there are none.
///
/// How BNF is read depends on the file as a whole: one more spaced rule, and `aSb` is one word. So the result
/// is read again, and spelt more and more explicitly until it is read as meant.
std::vector<TextEdit> writeBack(const Subject& subject, const RuleSet& rules);

}  // namespace gls::rewrite
