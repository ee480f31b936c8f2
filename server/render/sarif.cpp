#include "server/render/sarif.hpp"

#include <algorithm>

#include "protocol/positions.hpp"
#include "server/version.hpp"

namespace gls::server {
namespace {

std::string_view sarifLevelOf(Severity severity) {
  if (severity == Severity::Error) return "error";
  return severity == Severity::Warning ? "warning" : "note";
}

/// Braces would be read as placeholders, and brackets before a parenthesis as a link.
void writeSarifMessage(protocol::JsonWriter& json, std::string_view text) {
  const bool likeLink = text.find("](") != text.npos;
  std::string escaped;
  for (const char c : text) {
    if (c == '{' || c == '}') escaped += c;
    if (likeLink && (c == '[' || c == ']')) escaped += '\\';
    escaped += c;
  }
  json.key("message").beginObject().field("text", escaped).endObject();
}

void writePhysicalLocation(protocol::JsonWriter& json, std::string_view uri, protocol::Range range) {
  json.key("physicalLocation")
      .beginObject()
      .key("artifactLocation")
      .beginObject()
      .field("uri", uri)
      .endObject();
  json.key("region").beginObject();
  json.field("startLine", range.start.line + 1).field("startColumn", range.start.character + 1);
  json.field("endLine", range.end.line + 1).field("endColumn", range.end.character + 1);
  json.endObject().endObject();
}

}  // namespace

void SarifLog::add(std::string_view uri, const Text& text, std::span<const Diagnostic> diagnostics) {
  protocol::Positions positions(text);
  for (const Diagnostic& diagnostic : diagnostics) {
    const std::size_t rule = std::ranges::find(codes_, diagnostic.code) - codes_.begin();
    if (rule == codes_.size()) codes_.push_back(diagnostic.code);
    results_.beginObject().field("ruleId", diagnostic.code).field("ruleIndex", rule);
    results_.field("level", sarifLevelOf(diagnostic.severity));
    std::string message = diagnostic.message;
    for (const std::string& note : diagnostic.notes) message.append("\n").append(note);
    writeSarifMessage(results_, message);
    writePhysicalLocation(results_.key("locations").beginArray().beginObject(), uri,
                          positions.rangeOf(diagnostic.span));
    results_.endObject().endArray().key("relatedLocations").beginArray();
    for (std::size_t at = 0; at < diagnostic.related.size(); ++at) {
      writePhysicalLocation(results_.beginObject().field("id", at + 1), uri,
                            positions.rangeOf(diagnostic.related[at].span));
      writeSarifMessage(results_, diagnostic.related[at].message);
      results_.endObject();
    }
    results_.endArray().endObject();
  }
}

std::string SarifLog::finish() {
  protocol::JsonWriter json;
  json.beginObject()
      .field("$schema", "https://json.schemastore.org/sarif-2.1.0.json")
      .field("version", "2.1.0");
  json.key("runs").beginArray().beginObject().key("tool").beginObject().key("driver").beginObject();
  json.field("name", kProgramName).field("version", kVersion).key("rules").beginArray();
  for (const std::string_view code : codes_) json.beginObject().field("id", code).endObject();
  json.endArray().endObject().endObject();
  json.key("invocations").beginArray().beginObject().field("executionSuccessful", failures_.empty());
  json.key("toolExecutionNotifications").beginArray();
  for (const std::string& failure : failures_) {
    writeSarifMessage(json.beginObject().field("level", "error"), failure);
    json.endObject();
  }
  json.endArray().endObject().endArray().field("columnKind", "utf16CodeUnits");
  json.key("results").raw(results_.endArray().view());
  return json.endObject().endArray().endObject().take();
}

}  // namespace gls::server
