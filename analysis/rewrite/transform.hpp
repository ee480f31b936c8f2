#pragma once

#include <string>
#include <vector>

#include "analysis/rewrite/outline.hpp"

namespace gls::rewrite {

/// Each keeps the language.
enum class Transformation : std::uint8_t {
  RemoveLeftRecursion,
  LeftFactor,
  RemoveUseless,
  RemoveEmpty,
  Inline,
  EbnfToBnf,
};

/// The most symbols that one transformation may write: some can grow a grammar exponentially.
inline constexpr std::size_t kMostNewSymbols = 200'000;

struct Note {
  Span span;
  std::string message;
};

struct Rewritten {
  /// In the order of the text.
  std::vector<TextEdit> edits;
  /// What was left alone, and why.
  std::vector<Note> notes;
};

/// With a `target`, only what concerns that nonterminal is changed. `Inline` needs one.
Rewritten transform(const Subject& subject, Transformation transformation, SymbolId target = {});

/// Inlines several nonterminals at once. There are no edits unless all of them go.
Rewritten inlineAll(const Subject& subject, std::span<const SymbolId> targets);

struct Refactoring {
  std::string title;
  /// Without edits, its first note says why it cannot be done.
  Rewritten result;
};

/// The transformations that concern the rule or the nonterminal at `offset`.
std::vector<Refactoring> refactoringsAt(const Subject& subject, Offset offset);

}  // namespace gls::rewrite
