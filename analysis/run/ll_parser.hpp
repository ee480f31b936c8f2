#pragma once

#include "analysis/ll/table.hpp"
#include "analysis/run/trace.hpp"

namespace gls::run {

/// Runs the predictive parser. In a conflict the earlier rule wins, but one that can start with the token
/// goes before one that would vanish, as a shift does in yacc: an `else` joins the nearest `if`.
///
/// The sentence has no end marker. An id that is none stands for a word that is no token.
Trace parsePredictively(const ll::Table& table, std::span<const SymbolId> sentence,
                        std::size_t stepLimit = kStepLimit);

}  // namespace gls::run
