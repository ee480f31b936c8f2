#include "server/render/summary_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace gls::server {
namespace {

std::string numberOf(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string conflictCounts(const ide::Summary& summary) {
  if (summary.reduceReduce == 0) return numberOf(summary.shiftReduce, "shift/reduce conflict");
  const std::string reduceReduce = numberOf(summary.reduceReduce, "reduce/reduce conflict");
  return summary.shiftReduce == 0 ? reduceReduce
                                  : fmt::format("{} shift/reduce and {}", summary.shiftReduce, reduceReduce);
}

}  // namespace

std::string summaryLine(std::string_view fileName, const ide::Document& document, Palette palette) {
  const std::string name = palette(Style::Strong, std::string(fileName) + ":");
  if (document.automaton() == nullptr) return name + " not analysed\n";
  const ide::Summary& summary = document.summary();
  const bool hasErrors =
      std::ranges::count(document.diagnostics(), Severity::Error, &Diagnostic::severity) > 0;
  std::string verdict = palette(Style::Strong, conflictCounts(summary));
  if (summary.shiftReduce + summary.reduceReduce == 0) {
    verdict =
        hasErrors ? palette(Style::Strong, "errors, but no conflicts") : palette(Style::Good, "no conflicts");
  }
  return fmt::format("{} {} in {} ({}, {})\n", name, verdict, titleOf(summary.algorithm),
                     numberOf(summary.ruleCount, "rule"), numberOf(summary.stateCount, "state"));
}

}  // namespace gls::server
