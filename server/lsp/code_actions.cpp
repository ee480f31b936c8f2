#include <algorithm>
#include <set>

#include "analysis/ide/rewriting.hpp"
#include "server/lsp/handlers.hpp"

namespace gls::server {
namespace {

constexpr std::string_view kQuickFix = "quickfix";
constexpr std::string_view kRewrite = "refactor.rewrite";

/// Kinds form a hierarchy: `refactor` asks for `refactor.rewrite` too.
bool wantsKind(const DocumentRequest& request, std::string_view kind) {
  const std::vector<protocol::JsonView> only = request.params["context"]["only"].optionalItems();
  const auto covers = [&](protocol::JsonView asked) {
    const std::string_view name = asked.string();
    return name.empty() || name == kind || (kind.starts_with(name) && kind[name.size()] == '.');
  };
  return request.client.codeActionLiterals && (only.empty() || std::ranges::any_of(only, covers));
}

/// An editor asks by itself whenever the cursor moves, to show its light bulb.
bool isAutomatic(const DocumentRequest& request) {
  constexpr int kAutomatic = 2;
  const protocol::JsonView trigger = request.params["context"]["triggerKind"];
  return trigger.present() && trigger.integer() == kAutomatic;
}

void writeQuickFix(protocol::JsonWriter& json, const Fix& fix, const Diagnostic& diagnostic,
                   DocumentRequest& request) {
  json.beginObject().field("title", fix.title).field("kind", kQuickFix).key("diagnostics").beginArray();
  writeDiagnostic(json, diagnostic, request.positions, request.document.uri, request.client.diagnostics,
                  request.document.settings->severityOf(diagnostic));
  writeDocumentEdit(json.endArray().key("edit"), fix.edits, request);
  json.endObject();
}

/// `listed` are the places of the diagnostics that the client named.
void writeQuickFixes(protocol::JsonWriter& json, Span selection, const std::set<Span>& listed,
                     DocumentRequest& request) {
  // A selection can hold the whole file, and each place costs trials.
  constexpr std::size_t kMostPlaces = 6;
  const ide::Document& document = *request.document.content;
  std::set<Span> places;
  std::vector<Fix> offered;
  bool allTried = true;
  for (const Diagnostic& diagnostic : document.diagnostics()) {
    if (!request.document.settings->severityOf(diagnostic)) continue;
    const Span span = diagnostic.span;
    if (!span.touches(selection.begin) && !selection.touches(span.begin) && !listed.contains(span)) continue;
    places.insert(span);
    const std::optional<std::vector<Fix>> fixes =
        places.size() > kMostPlaces ? diagnostic.fixes : document.fixesOf(diagnostic, selection.begin);
    allTried = allTried && fixes;
    if (!fixes) continue;
    for (const Fix& fix : *fixes) {
      if (std::ranges::find(offered, fix.edits, &Fix::edits) != offered.end()) continue;
      writeQuickFix(json, fix, diagnostic, request);
      offered.push_back(fix);
    }
  }
  request.waitUnless(allTried || isAutomatic(request));
}

void writeRefactorings(protocol::JsonWriter& json, Offset offset, DocumentRequest& request) {
  const std::optional<rewrite::Subject> subject = ide::subjectOf(*request.document.content);
  if (!subject) return;
  for (const auto& [title, result] : rewrite::refactoringsAt(*subject, offset)) {
    if (result.edits.empty() && !request.client.disabledActions) continue;
    json.beginObject().field("title", title).field("kind", kRewrite);
    if (result.edits.empty()) {
      json.key("disabled").beginObject().field("reason", result.notes.front().message).endObject();
    } else {
      writeDocumentEdit(json.key("edit"), result.edits, request);
    }
    json.endObject();
  }
}

}  // namespace

void answerCodeAction(DocumentRequest& request, protocol::JsonWriter& json) {
  const Span selection = request.positions.spanOf(request.params["range"].range());
  // Neovim sends the cursor as the range, and the diagnostics of its whole line.
  std::set<Span> listed;
  for (const protocol::JsonView diagnostic : request.params["context"]["diagnostics"].optionalItems()) {
    listed.insert(request.positions.spanOf(diagnostic["range"].range()));
  }

  json.beginArray();
  if (wantsKind(request, kQuickFix)) writeQuickFixes(json, selection, listed, request);
  if (wantsKind(request, kRewrite)) writeRefactorings(json, selection.begin, request);
  json.endArray();
}

}  // namespace gls::server
