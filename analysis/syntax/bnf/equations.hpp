#pragma once

#include "analysis/syntax/bnf/source.hpp"
#include "analysis/syntax/equation.hpp"

namespace gls::bnf {

/// `{ E.v = T.v; check T.v > 0 }`
struct Block {
  Span span;
  /// A broken one keeps the references that could be read.
  std::vector<Equation> equations{};
  /// False if some part does not even show what it defines.
  bool whole = true;
};

/// Those of all rules, in the order of the text.
std::vector<Block> readBlocks(Source& source);

}  // namespace gls::bnf
