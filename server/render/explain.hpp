#pragma once

#include <iosfwd>
#include <span>

#include "analysis/explain/explanation.hpp"
#include "analysis/explain/prediction.hpp"
#include "protocol/json_writer.hpp"
#include "server/render/diagnostic_text.hpp"

// The formats of `explain`.
namespace gls::server {

void writeExplanation(protocol::JsonWriter& json, const Grammar& grammar,
                      const explain::Explanation& explanation);
void writePrediction(protocol::JsonWriter& json, const Grammar& grammar,
                     const explain::Prediction& prediction);

/// Indented, as it stands under a diagnostic whose last note is the one-line example.
std::string treesText(const Grammar& grammar, const explain::Explanation& explanation);

enum class Folding : std::uint8_t { EachConflict, SameRulesAndKind };

/// Each with its place in the file, and then a count of the kinds.
void printExplanations(std::ostream& out, DiagnosticText& text, const lr::Automaton& automaton,
                       std::span<const explain::Explanation> explanations, Folding folding);
void printPrediction(std::ostream& out, DiagnosticText& text, const Grammar& grammar,
                     const explain::Prediction& prediction);

}  // namespace gls::server
