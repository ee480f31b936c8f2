#include "server/render/summary_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ide/wording.hpp"

namespace gls::server {
namespace {

using ide::counted;

std::string conflictCounts(const ide::Summary& summary) {
  if (summary.ll1Conflicts > 0) return counted(summary.ll1Conflicts, "conflict");
  if (summary.reduceReduce == 0) return counted(summary.shiftReduce, "shift/reduce conflict");
  const std::string reduceReduce = counted(summary.reduceReduce, "reduce/reduce conflict");
  return summary.shiftReduce == 0 ? reduceReduce
                                  : fmt::format("{} shift/reduce and {}", summary.shiftReduce, reduceReduce);
}

}  // namespace

std::string summaryLine(std::string_view fileName, const ide::Document& document, Palette palette) {
  const std::string name = palette(Style::Strong, std::string(fileName) + ":");
  const bool hasStates = document.automaton() != nullptr;
  if (!hasStates && document.predictiveTable() == nullptr) return name + " not analysed\n";
  const ide::Summary& summary = document.summary();
  const bool hasErrors =
      std::ranges::count(document.diagnostics(), Severity::Error, &Diagnostic::severity) > 0;
  std::string verdict = palette(Style::Strong, conflictCounts(summary));
  if (summary.shiftReduce + summary.reduceReduce + summary.ll1Conflicts == 0) {
    verdict =
        hasErrors ? palette(Style::Strong, "errors, but no conflicts") : palette(Style::Good, "no conflicts");
  }
  return fmt::format("{} {} in {} ({}{})\n", name, verdict, titleOf(summary.algorithm),
                     counted(summary.ruleCount, "rule"),
                     hasStates ? ", " + counted(summary.stateCount, "state") : "");
}

}  // namespace gls::server
