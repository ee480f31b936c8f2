#include "server/panel/html_report.hpp"

#include <fmt/format.h>

#include <ostream>
#include <stdexcept>

#include "server/panel/model.hpp"
#include "server/render/report.hpp"

namespace gls::server {
namespace {

constexpr std::size_t kMostPageMebibytes = 100;

std::string archiveOf(std::string_view fileName, const ide::Document& document) {
  protocol::JsonWriter json;
  writeOverview(json.beginObject().field("file", fileName).key("overview"), document, "");
  json.key("states").beginArray();
  if (const lr::Automaton* automaton = document.automaton()) {
    for (const lr::StateId state : automaton->states()) {
      writePanelState(json, *automaton, state);
      if (json.view().size() <= kMostPageMebibytes << 20) continue;
      throw std::runtime_error(
          fmt::format("the page for {} states would pass the limit of {} MiB; try --algorithm ielr or lalr",
                      automaton->stateCount(), kMostPageMebibytes));
    }
  }
  json.endArray().key("sets").beginArray();
  if (const Grammar* grammar = document.grammar()) {
    for (const SymbolId symbol : grammar->nonterminals()) writePanelSets(json, document, symbol);
  }
  json.endArray().key("conflicts").beginArray();
  for (const ide::ListedConflict& conflict : ide::listConflicts(document))
    writePanelConflict(json, document, conflict);
  return json.endArray().endObject().take();
}

/// Within a script element, `</script>` and `<!--` are markup even inside a JSON string.
void printInScript(std::ostream& out, std::string_view json) {
  for (std::size_t at = json.find('<'); at != json.npos; at = json.find('<')) {
    out << json.substr(0, at) << "\\u003c";
    json.remove_prefix(at + 1);
  }
  out << json;
}

}  // namespace

void printHtmlReport(std::ostream& out, std::string_view fileName, ide::Document& document,
                     const Progress& progress) {
  constexpr std::string_view kMark = "{{archive}}";
  const std::string_view page = htmlTemplate();
  const std::size_t mark = page.find(kMark);
  if (mark == page.npos) {
    throw std::runtime_error(
        "this program was built without the script of --format html, which takes npm; build it with ./dev "
        "build");
  }
  document.finish(progress);
  const std::string archive = archiveOf(fileName, document);
  printInScript(out << page.substr(0, mark), archive);
  out << page.substr(mark + kMark.size());
}

}  // namespace gls::server
