#include "server/lsp/convert.hpp"

#include "analysis/ide/document.hpp"

namespace gls::server {

void writeDiagnostic(protocol::JsonWriter& json, const Diagnostic& diagnostic, protocol::Positions& positions,
                     std::string_view uri, DiagnosticSupport support, std::optional<Severity> severity) {
  writeRange(json.beginObject().key("range"), positions.rangeOf(diagnostic.span));
  json.field("severity", static_cast<int>(severity.value_or(diagnostic.severity)));
  json.field("code", diagnostic.code).field("source", "grammar-ls");

  std::string message = diagnostic.message;
  for (const std::string& note : diagnostic.notes) message.append("\n").append(note);
  if (!support.relatedInformation) {
    for (const Related& related : diagnostic.related) {
      const std::uint32_t line = positions.positionOf(related.span.begin).line + 1;
      message.append("\nline ").append(std::to_string(line)).append(": ").append(related.message);
    }
  }
  json.field("message", message);

  if (support.relatedInformation && !diagnostic.related.empty()) {
    json.key("relatedInformation").beginArray();
    for (const Related& related : diagnostic.related) {
      json.beginObject().key("location").beginObject().field("uri", uri);
      writeRange(json.key("range"), positions.rangeOf(related.span));
      json.endObject().field("message", related.message).endObject();
    }
    json.endArray();
  }
  if (support.unnecessaryTag && diagnostic.unnecessary) {
    json.key("tags").beginArray().value(kUnnecessaryTag).endArray();
  }
  json.endObject();
}

void writeSummaryFields(protocol::JsonWriter& json, const ide::Summary& summary) {
  json.field("dialect", summary.dialect).field("algorithm", nameOf(summary.algorithm));
  json.field("ruleCount", summary.ruleCount).field("stateCount", summary.stateCount);
  json.field("shiftReduce", summary.shiftReduce).field("reduceReduce", summary.reduceReduce);
  if (summary.algorithm == Algorithm::Ll1) json.field("ll1Conflicts", summary.ll1Conflicts);
}

}  // namespace gls::server
