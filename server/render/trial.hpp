#pragma once

#include "analysis/ide/trial.hpp"
#include "protocol/json_writer.hpp"
#include "server/render/page/page.hpp"

// The formats of `parse`.
namespace gls::server {

/// Of a step's stack and input, so that the output stays linear in the steps.
inline constexpr std::size_t kMostSymbolsPerStep = 32;

/// Adds the fields from "accepted" on to the object that is open.
void writeTrialFields(protocol::JsonWriter& json, const Grammar& grammar, const ide::Trial& trial);

/// Past `mostSteps`, those in the middle are left out.
void printSteps(Page& page, const Grammar& grammar, const ide::Trial& trial, std::size_t mostSteps);
/// Of a sentence that parses: its rules, its derivation, its tree and its attributes.
void printParse(Page& page, const Grammar& grammar, const ide::Trial& trial);

}  // namespace gls::server
