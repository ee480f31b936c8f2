#pragma once

#include <span>

#include "protocol/json_writer.hpp"
#include "protocol/positions.hpp"

namespace gls::server {

/// An array of LSP TextEdit objects.
inline void writeTextEdits(protocol::JsonWriter& json, std::span<const TextEdit> edits,
                           protocol::Positions& positions) {
  json.beginArray();
  for (const TextEdit& edit : edits) {
    writeRange(json.beginObject().key("range"), positions.rangeOf(edit.span));
    json.field("newText", edit.text).endObject();
  }
  json.endArray();
}

}  // namespace gls::server
