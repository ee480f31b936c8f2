#pragma once

#include "analysis/grammar/reader.hpp"

namespace gls::bnf {

/// Reads BNF and EBNF as `docs/notation.md` describes them. An edit can change the conventions of the whole
/// file, so every version is read afresh.
std::unique_ptr<Reader> makeReader();

}  // namespace gls::bnf
