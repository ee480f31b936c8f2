#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls {

enum class Severity : std::uint8_t { Error = 1, Warning, Information, Hint };

/// The codes of diagnostics. Scripts rely on them: one is never renamed. `docs/diagnostics.md` explains each.
namespace code {
inline constexpr std::string_view kShiftReduce = "shift-reduce";
inline constexpr std::string_view kReduceReduce = "reduce-reduce";
inline constexpr std::string_view kMoreConflicts = "more-conflicts";
inline constexpr std::string_view kExpectMismatch = "expect-mismatch";
inline constexpr std::string_view kNeverReduced = "never-reduced";
inline constexpr std::string_view kLl1Conflict = "ll1-conflict";
inline constexpr std::string_view kLeftRecursion = "left-recursion";
inline constexpr std::string_view kTokenOverlap = "token-overlap";
inline constexpr std::string_view kSentenceTest = "sentence-test";

inline constexpr std::string_view kSyntax = "syntax";
inline constexpr std::string_view kDeclaration = "declaration";
inline constexpr std::string_view kNotation = "notation";
inline constexpr std::string_view kOtherNotation = "other-notation";
inline constexpr std::string_view kLimit = "limit";

inline constexpr std::string_view kUndefinedSymbol = "undefined-symbol";
inline constexpr std::string_view kUnproductive = "unproductive";
inline constexpr std::string_view kUnreachable = "unreachable";
inline constexpr std::string_view kUselessRule = "useless-rule";
inline constexpr std::string_view kDuplicateRule = "duplicate-rule";
inline constexpr std::string_view kCyclic = "cyclic";
inline constexpr std::string_view kUnusedToken = "unused-token";
}  // namespace code

/// Another place that takes part, such as the other side of a conflict.
struct Related {
  Span span;
  std::string message;
  bool operator==(const Related&) const = default;
};

struct Fix {
  std::string title;
  std::vector<TextEdit> edits{};
  bool operator==(const Fix&) const = default;
};

/// All of its texts are plain, without markup.
struct Diagnostic {
  Span span;
  Severity severity = Severity::Error;
  std::string_view code;
  /// One line.
  std::string message;
  /// What a terminal prints beside the carets: "this can end here".
  std::string label{};
  std::vector<Related> related{};
  /// Further lines of the message.
  std::vector<std::string> notes{};
  std::vector<Fix> fixes{};
  /// Editors fade the text.
  bool unnecessary = false;
  bool operator==(const Diagnostic&) const = default;
};

}  // namespace gls
