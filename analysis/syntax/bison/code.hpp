#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "analysis/syntax/bison/characters.hpp"

namespace gls::bison {

/// What to make of a comment or code that is closed, but looks as if it had run on to another one's end.
enum class Doubts : std::uint8_t {
  /// Read it as Bison does.
  Trust,
  /// Take it as left open.
  Cut,
  /// Also give back the grammar that whatever is left open has swallowed.
  Salvage,
};

/// How far a comment or a piece of code reaches.
struct Extent {
  Offset end = 0;
  /// The brace, quote or comment mark that was left open, if any. `end` is then a guess.
  Span open{};
  bool doubtful = false;
};

/// Whether the line that begins at `line` clearly is grammar and not code.
bool resumesGrammar(Source text, Offset line, bool inRules);

/// Finds the ends of comments and of code in one text. Like Bison it knows C's comments, strings and
/// characters, whatever the host language is.
class CodeScanner {
 public:
  CodeScanner(Source text, Doubts doubts) : text_(text), doubts_(doubts) {}

  /// From a `/*` in the grammar.
  Extent comment(Offset begin) { return blockComment(begin, begin + 2, false); }
  /// From a `{` or a `%{`. If that is left open, it ends before the grammar resumes.
  Extent code(Offset begin, bool inRules);
  /// Where the first `}` is that closes nothing, unless the grammar resumes before. Else 0.
  Offset strayCloseEnd(Offset from);
  /// From a `{`, without a guess where it would end.
  Extent closedCode(Offset begin) { return walkExactly({begin, begin + 1}); }
  /// Passes the comment or literal at `at`, else one byte.
  Extent passOpaque(Offset at);

 private:
  struct Walk {
    bool prologue = false;
    /// Stops where the grammar resumes, and goes on after a literal or comment that is left open.
    bool careful = false;
    bool inRules = true;
  };

  Extent walk(Span opening, Walk how);
  Extent walkExactly(Span opening);
  Extent blockComment(Offset begin, Offset content, bool inCode);
  Extent literal(Offset begin) const;
  Offset lineCommentEnd(Offset at) const;
  Offset skipSplices(Offset at) const;

  Source text_;
  Doubts doubts_;
  std::vector<Offset> openings_;
  /// What failed searches have shown, so that a text full of open marks is still read in linear time.
  std::array<std::vector<Offset>, 2> knownOpen_;
  std::array<Offset, 2> noCommentEndFrom_{UINT32_MAX, UINT32_MAX};
};

}  // namespace gls::bison
