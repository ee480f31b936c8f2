#include "tests/bench/subject.hpp"

#include <random>

#include "analysis/ide/document.hpp"
#include "tests/support/large_grammar.hpp"
#include "tests/support/process.hpp"

namespace gls::bench {
namespace {

double timeBison(std::string_view text) {
  const test::ScratchFolder folder;
  const std::string path = folder.write("subject.y", text);
  std::chrono::duration<double> best = std::chrono::hours(1);
  for (int run = 0; run < 3; ++run) {
    const auto start = std::chrono::steady_clock::now();
    test::runProgram({"bison", "-fsyntax-only", path});
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  return best.count();
}

}  // namespace

Subject::Subject(const std::string& path)
    : fileName(path.empty() ? "generated.y" : std::filesystem::path(path).filename()),
      text(path.empty() ? test::largeGrammar() : test::readFile(path)) {
  ide::Document document(fileName, text);
  document.analyse();
  if (document.grammar() == nullptr) throw std::runtime_error(path + " holds no grammar");
  const Grammar& grammar = *document.grammar();
  for (const RuleId rule : grammar.rules()) {
    for (std::size_t at = 0; at < grammar.rhs(rule).size() && !grammar.isStartRule(rule); ++at) {
      if (grammar.symbol(grammar.rhs(rule)[at]).origin == Origin::Written)
        uses.push_back(grammar.rhsSpans(rule)[at]);
    }
  }
  for (const syntax::Token& token : document.tree().tokens) {
    const std::string_view word = token.span.in(text);
    if (word == "%left" || word == "%right" || (word.starts_with('!') && !word.starts_with("![")))
      precedences.push_back(token.span);
  }
  std::mt19937 random(1);
  std::ranges::shuffle(uses, random);
  if (document.summary().dialect == "bison") bisonSeconds = timeBison(text);
}

Stopwatch::~Stopwatch() {
  if (seconds_.empty()) return;
  std::ranges::sort(seconds_);
  const double median = seconds_[seconds_.size() / 2];
  state_.counters["median_ms"] = 1e3 * median;
  state_.counters["p95_ms"] = 1e3 * seconds_[seconds_.size() * 95 / 100];
  if (subject_.bisonSeconds > 0) state_.counters["x_bison"] = subject_.bisonSeconds / median;
}

}  // namespace gls::bench
