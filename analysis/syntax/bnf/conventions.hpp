#pragma once

#include "analysis/syntax/bnf/source.hpp"

namespace gls::bnf {

/// What the file as a whole says about how to read its rules.
struct Conventions {
  bool quotesTerminals = false;
  /// Brackets, `*`, `+` and `?` are operators.
  bool ebnf = false;
  /// Commas only part symbols.
  bool iso = false;
  /// No bars: each line below a head is an alternative, as in the C standard.
  bool alternativePerLine = false;
};

/// Marks the signs that end rules, and reports where the file leaves a convention in doubt.
Conventions findConventions(Source& source);

}  // namespace gls::bnf
