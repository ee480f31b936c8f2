#pragma once

#include "analysis/ide/trial.hpp"
#include "protocol/json_writer.hpp"
#include "server/render/page/page.hpp"

// What `report` and `parse` add for an attribute grammar.
namespace gls::server {

/// The signatures and the class.
void printAttributes(Page& page, const Grammar& grammar);
/// Adds "attributes" and "attributeClass" to the object that is open.
void writeAttributeFields(protocol::JsonWriter& json, const Grammar& grammar);

// The trial of these has a decoration.

/// The root's values, and why any attribute has none.
void printValues(Page& page, const ide::Trial& trial);
/// Adds "tree", "attributes", "dependencies", and where there are such "messages" and "error", to the object
/// that is open.
void writeDecoratedFields(protocol::JsonWriter& json, const Grammar& grammar, const ide::Trial& trial);

}  // namespace gls::server
