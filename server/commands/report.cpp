#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <ostream>
#include <sstream>
#include <stdexcept>

#include "server/commands/other_errors.hpp"
#include "server/commands/progress_bar.hpp"
#include "server/commands/working.hpp"
#include "server/panel/html_report.hpp"
#include "server/render/graphviz.hpp"
#include "server/render/summary_text.hpp"

namespace gls::server {
namespace {

/// In the order of `ReportPart`.
constexpr std::array<std::string_view, 6> kPartNames{"rules",  "sets",  "classes",
                                                     "states", "table", "conflicts"};

Flag onlyFlag() {
  return {"--only", fmt::format("The parts to print, with commas between: {}", fmt::join(kPartNames, ", ")),
          "PARTS"};
}

std::set<ReportPart> partsNamed(const std::string& names) {
  std::set<ReportPart> parts;
  std::istringstream list(names);
  for (std::string name; std::getline(list, name, ',');) {
    const auto known = std::ranges::find(kPartNames, name);
    if (known == kPartNames.end()) {
      throw std::invalid_argument(
          fmt::format("--only takes some of {}; not '{}'", fmt::join(kPartNames, ", "), name));
    }
    parts.insert(static_cast<ReportPart>(known - kPartNames.begin()));
  }
  return parts;
}

std::set<ReportPart> partsFor(const Invocation& invocation, const ide::Document& document,
                              const Working& working) {
  if (invocation.has(onlyFlag())) return partsNamed(invocation[onlyFlag()]);
  if (!working.empty() || document.grammar() == nullptr) return {};
  if (invocation[formatFlag()] == "csv") return {ReportPart::ParseTable};
  std::set parts{ReportPart::Rules, ReportPart::Sets, ReportPart::Classes, ReportPart::States,
                 ReportPart::Conflicts};
  if (fitsTable(*document.grammar()) || document.automaton() == nullptr) parts.insert(ReportPart::ParseTable);
  return parts;
}

std::vector<explain::Membership> classesOf(const ide::Document& document, const Console& console) {
  const std::shared_ptr<const Grammar> grammar = document.construction().snapshot().grammar;
  return grammar ? explain::classify(grammar, ProgressBar(console).progress())
                 : std::vector<explain::Membership>();
}

void printReportPage(const Invocation& invocation, const SourceFile& file, const Working& working) {
  const Console& console = invocation.console;
  const ide::Document& document = *file.document;
  const std::set<ReportPart> parts = partsFor(invocation, document, working);
  std::vector<explain::Membership> classes;
  if (parts.contains(ReportPart::Classes)) classes = classesOf(document, console);

  const std::unique_ptr<Page> page =
      pageFor(invocation[formatFlag()], console.out, invocation.palette(console.outIsTerminal));
  std::string summary = summaryLine(file.name(), document, Palette());
  summary.pop_back();
  page->paragraph(summary);
  printReport(*page, document, parts, classes);
  printWorking(*page, document, working);
  page->finish();
}

ExitStatus runReport(const Invocation& invocation) {
  const Console& console = invocation.console;
  const SourceFile file = openSource(invocation.files.front(), optionsOf(invocation), console);
  const ide::Document& document = *file.document;
  lr::Workshop workshop;
  const Working working = workOut(invocation, document, workshop);
  const std::string& format = invocation[formatFlag()];
  if (format == "json") {
    protocol::JsonWriter json = file.beginJson();
    writeReportFields(json, document, classesOf(document, console));
    writeWorkingFields(json, document, working);
    console.out << json.endObject().view() << '\n';
  } else if (format == "html") {
    if (!working.empty() || invocation.has(onlyFlag()))
      throw std::invalid_argument("--format html shows the whole grammar, and nothing else");
    printHtmlReport(console.out, file.name(), *file.document, ProgressBar(console).progress());
  } else if (format == "dot" || format == "graphviz") {
    if (document.predictiveTable() != nullptr || !working.empty()) {
      throw std::invalid_argument(fmt::format("--format {} draws an LR automaton, and nothing else", format));
    }
    if (document.automaton() != nullptr) printGraphviz(console.out, *document.automaton());
  } else {
    printReportPage(invocation, file, working);
  }
  printOtherErrors(file, invocation);
  const bool notViable = working.prefix && !working.prefix->viable();
  return notViable ? ExitStatus::Faulty : statusOf(document);
}

}  // namespace

Command reportCommand() {
  std::vector<Flag> flags{formatFlag({"text", "json", "markdown", "csv", "latex", "html", "dot", "graphviz"}),
                          algorithmFlag(), dialectFlag(), colorFlag(), onlyFlag()};
  for (Flag& flag : workingFlags()) flags.push_back(std::move(flag));
  return {.name = "report",
          .summary = "Print rules, FIRST and FOLLOW, classes, states, tables and conflicts",
          .flags = std::move(flags),
          .examples =
              "  grammar-ls report expr.grammar\n"
              "  grammar-ls report --algorithm slr --only table --format latex exercise.grammar\n"
              "  grammar-ls report --why ')' --follow T expr.grammar\n"
              "  grammar-ls report --prefix 'E + T *' expr.grammar\n"
              "  grammar-ls report --format dot expr.grammar | dot -Tsvg > expr.svg\n"
              "  grammar-ls report --format html parser.y > parser.html\n"
              "  grammar-ls report --format json parser.y | jq .conflicts",
          .run = runReport};
}

}  // namespace gls::server
