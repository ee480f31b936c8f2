#pragma once

#include <benchmark/benchmark.h>

#include <chrono>
#include <string>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls::bench {

/// The grammar that is measured, and places to edit in it.
struct Subject {
  /// The generated grammar if `path` is empty.
  explicit Subject(const std::string& path);

  std::string fileName;
  std::string text;
  /// Uses of symbols on right sides, shuffled with a fixed seed.
  std::vector<Span> uses;
  /// The `%left` and `%right` of Bison and BNF, or the `!name` markers of Lezer.
  std::vector<Span> precedences;
  /// `bison -fsyntax-only`, the best of three; 0 if it is no Bison file.
  double bisonSeconds = 0;
};

/// Times single steps, and adds their median, 95th percentile and ratio to Bison to the benchmark's line.
class Stopwatch {
 public:
  Stopwatch(benchmark::State& state, const Subject& subject) : state_(state), subject_(subject) {}
  ~Stopwatch();

  template <class Step>
  void time(Step step) {
    const auto start = std::chrono::steady_clock::now();
    step();
    seconds_.push_back(std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }

 private:
  benchmark::State& state_;
  const Subject& subject_;
  std::vector<double> seconds_;
};

}  // namespace gls::bench
