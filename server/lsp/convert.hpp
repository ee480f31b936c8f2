#pragma once

#include <optional>
#include <string_view>

#include "analysis/text/diagnostic.hpp"
#include "protocol/json_writer.hpp"
#include "protocol/positions.hpp"

namespace gls::ide {
struct Summary;
}

namespace gls::server {

inline constexpr int kUnnecessaryTag = 1;

/// The optional parts of an LSP Diagnostic that its reader understands.
struct DiagnosticSupport {
  /// Without it, the related places are lines of the message.
  bool relatedInformation = true;
  bool unnecessaryTag = true;
};

/// One LSP Diagnostic object. `positions` is over the text of the document `uri`. A `severity` replaces the
/// diagnostic's own.
void writeDiagnostic(protocol::JsonWriter& json, const Diagnostic& diagnostic, protocol::Positions& positions,
                     std::string_view uri, DiagnosticSupport support = {},
                     std::optional<Severity> severity = {});

/// Adds the fields from "dialect" to "reduceReduce" to the object that is open.
void writeSummaryFields(protocol::JsonWriter& json, const ide::Summary& summary);

}  // namespace gls::server
