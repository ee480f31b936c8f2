#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

#include "analysis/grammar/glossary.hpp"

namespace gls {

/// A word of a dialect's own: a directive, or a variable that a directive sets.
struct Keyword {
  /// Where it may stand; any of them together.
  enum Place : std::uint8_t {
    kNowhere = 0,
    kTop = 1,
    kBetweenRules = 2,
    kInRule = 4,
    kInBlock = 8,
    kInProps = 16,
    /// In a block that declares names.
    kInList = 32,
    /// In a block of rules that follows another block.
    kInScope = 64
  };
  enum class Takes : std::uint8_t {
    Other,
    Terminals,
    Nonterminals,
    Symbols,
    /// One of the vocabulary's variables, then its value.
    Variable,
    /// Code whose members are the types of values.
    Members,
  };

  std::string_view name;
  /// An example of its arguments.
  std::string_view arguments;
  std::string_view meaning;
  /// An outdated one is explained, but offered nowhere.
  std::uint8_t places = kTop;
  Takes takes = Takes::Other;
  /// Those that may follow it, with a space between them.
  std::string_view values{};

  bool takesSymbols() const {
    return takes == Takes::Terminals || takes == Takes::Nonterminals || takes == Takes::Symbols;
  }
};

/// A text after which comes a name of one kind: Lezer's `!`.
struct Sigil {
  std::string_view text;
  Definition::Kind kind = Definition::Kind::Rule;
};

/// What an editor needs to know of a dialect's words. All dialects' are in `vocabulary/`.
struct Vocabulary {
  /// What ends a rule or a declaration.
  enum class Layout : std::uint8_t { Lines, Sections, Braces };

  Layout layout = Layout::Lines;
  /// All begin with the same sign.
  std::span<const Keyword> directives{};
  std::span<const Keyword> variables{};
  std::span<const Sigil> sigils{};
  /// Bare words that have a meaning within declarations.
  std::span<const std::string_view> words{};
  /// Names that the generator defines. The first is offered in rules.
  std::span<const std::string_view> reserved{};
  /// What a name is made of, for one who typed something else.
  std::string_view nameRule{};
  /// Rules have actions, in which `$1` is a value and `<type>` its type.
  bool hasValues = false;
  /// The text in quotes is only what a token is called, and not what it matches.
  bool stringsAreNames = true;
  /// A name that holds one of these needs brackets in an action: `$[a.b]`.
  std::string_view bracketed{};
};

/// Null if there is none.
inline const Keyword* keywordNamed(std::span<const Keyword> keywords, std::string_view name) {
  const auto found = std::ranges::find(keywords, name, &Keyword::name);
  return found == keywords.end() ? nullptr : &*found;
}

/// By the name of a dialect. An empty one for a notation that is not read.
const Vocabulary& vocabularyOf(std::string_view dialect);

extern const Vocabulary kBnfVocabulary;
extern const Vocabulary kBisonVocabulary;
extern const Vocabulary kLezerVocabulary;

}  // namespace gls
