#pragma once

#include <memory>

#include "analysis/grammar/grammar.hpp"
#include "analysis/grammar/value_reference.hpp"
#include "analysis/syntax/bison/syntax.hpp"

namespace gls::bison {

struct Lowered {
  /// Null if there is no rule.
  std::shared_ptr<const Grammar> grammar;
  /// Without the tree's.
  std::vector<Diagnostic> diagnostics;
  /// An edit of other code than this changes nothing here but offsets.
  std::vector<Span> codeRead;
};

/// One pass over the tree, which compares no names as text. Given a list, it adds the value references
/// of all actions to it.
Lowered lower(std::string_view text, const Syntax& syntax, std::vector<ValueReference>* references = nullptr);

}  // namespace gls::bison
