#include "server/commands/rewriting.hpp"

#include <fmt/core.h>

#include <ostream>
#include <stdexcept>

#include "analysis/rewrite/edits.hpp"
#include "protocol/positions.hpp"
#include "server/commands/replace_file.hpp"
#include "server/lsp/text_edits.hpp"
#include "server/render/diff.hpp"

#include "server/file_name.hpp"

namespace gls::server {
namespace {

bool isUtf16(Encoding encoding) {
  return encoding.form == Encoding::Form::Utf16Le || encoding.form == Encoding::Form::Utf16Be;
}

std::string inEncodingOf(const SourceFile& file, std::string_view text) {
  std::optional<std::string> bytes = encodeFile(text, file.encoding);
  if (!bytes) throw std::runtime_error("the new text has a character that the file's encoding lacks");
  return std::move(*bytes);
}

/// A code page has no `ε`, which is the one character that new text does not copy from the file.
void spellOutEpsilon(std::vector<TextEdit>& edits) {
  constexpr std::string_view kEpsilon = "ε";
  for (TextEdit& edit : edits) {
    for (std::size_t at = edit.text.find(kEpsilon); at != edit.text.npos; at = edit.text.find(kEpsilon, at))
      edit.text.replace(at, kEpsilon.size(), "%empty");
  }
}

/// `patch` compares bytes, so these are the file's own. It cannot read UTF-16, for which the diff is in
/// UTF-8.
std::string diffForPatch(const SourceFile& file, std::vector<TextEdit> edits) {
  const std::string_view text = file.document->text().view();
  if (isUtf16(file.encoding)) return unifiedDiff(file.name(), text, edits);
  const auto encodedSize = [&](Span span) {
    return static_cast<Offset>(encodeFile(span.in(text), {file.encoding.form})->size());
  };
  const std::string mark = inEncodingOf(file, "");
  Offset done = 0;
  auto encoded = static_cast<Offset>(mark.size());
  for (TextEdit& edit : edits) {
    const Offset begin = encoded + encodedSize({done, edit.span.begin});
    encoded = begin + encodedSize(edit.span);
    done = edit.span.end;
    edit = {{begin, encoded}, inEncodingOf(file, edit.text).substr(mark.size())};
  }
  return unifiedDiff(file.name(), inEncodingOf(file, text), edits);
}

void printRewriteJson(const SourceFile& file, const rewrite::Rewritten& result, bool written,
                      std::ostream& out) {
  const Text& text = file.document->text();
  protocol::Positions positions(text);
  protocol::JsonWriter json = file.beginJson();
  json.field("changed", !result.edits.empty()).field("written", written);
  writeTextEdits(json.key("edits"), result.edits, positions);
  json.field("diff", unifiedDiff(file.name(), text.view(), result.edits));
  json.field("text", rewrite::applied(text.view(), result.edits)).key("notes").beginArray();
  for (const rewrite::Note& note : result.notes) {
    writeRange(json.beginObject().key("range"), positions.rangeOf(note.span));
    json.field("message", note.message).endObject();
  }
  out << json.endArray().endObject().view() << '\n';
}

void printRewriteNotes(const Invocation& invocation, const SourceFile& file,
                       const rewrite::Rewritten& result) {
  const Palette palette = invocation.palette(invocation.console.errIsTerminal);
  protocol::Positions positions(file.document->text(), protocol::PositionEncoding::Utf32);
  invocation.console.out.flush();
  for (const rewrite::Note& note : result.notes) {
    const protocol::Position place = positions.positionOf(note.span.begin);
    invocation.console.err << palette(Style::Strong, fmt::format("{}:{}:{}:", file.name(), place.line + 1,
                                                                 place.character + 1))
                           << ' ' << palette(Style::Note, "note:") << ' ' << printable(note.message) << '\n';
  }
}

}  // namespace

Flag writeFlag() { return {.name = "--write", .help = "Change the file; for -, print the new text"}; }

void deliverRewrite(const Invocation& invocation, const SourceFile& file, rewrite::Rewritten result) try {
  if (file.encoding.form == Encoding::Form::Windows1252) spellOutEpsilon(result.edits);
  const Console& console = invocation.console;
  const std::string_view text = file.document->text().view();
  const bool writes = invocation.has(writeFlag()) && file.path != "-" && !result.edits.empty();
  if (writes) {
    if (isUtf16(file.encoding) && text.find("\uFFFD") != text.npos)
      throw std::runtime_error("not written: it holds damaged UTF-16, which would be lost");
    replaceFile(pathOf(file.path), inEncodingOf(file, rewrite::applied(text, result.edits)));
  }
  if (invocation[formatFlag()] == "json") return printRewriteJson(file, result, writes, console.out);

  if (invocation.has(writeFlag())) {
    if (file.path == "-") console.out << inEncodingOf(file, rewrite::applied(text, result.edits));
  } else if (console.outIsTerminal || invocation[colorFlag()] == "always") {
    console.out << diffForTerminal(unifiedDiff(file.name(), text, result.edits), invocation.palette(true));
  } else {
    console.out << diffForPatch(file, result.edits);
  }
  printRewriteNotes(invocation, file, result);
} catch (const std::exception& error) {
  throw std::runtime_error(file.name() + ": " + error.what());
}

}  // namespace gls::server
