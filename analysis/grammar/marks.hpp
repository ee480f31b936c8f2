#pragma once

#include <algorithm>
#include <bitset>
#include <string>
#include <vector>

#include "analysis/grammar/grammar.hpp"

// What a grammar carries if its generator settles conflicts by marks within the rules, and scans for each
// state only the tokens that it can use.
namespace gls {

inline constexpr std::size_t kAmbiguityLimit = 128;
/// Names under which two actions may both stay, for a parser that tries both.
using Ambiguities = std::bitset<kAmbiguityLimit>;

/// The marks before, between or after the symbols of a rule.
struct Gap {
  /// Higher wins; an unmarked gap has 0.
  std::uint32_t precedence = 0;
  /// Of the items that shift one token, only those with the highest cut go on.
  std::uint32_t cut = 0;
  Ambiguities ambiguities{};

  void join(const Gap& other) {
    precedence = std::max(precedence, other.precedence);
    cut = std::max(cut, other.cut);
    ambiguities |= other.ambiguities;
  }
  bool operator==(const Gap&) const = default;
};

using SkipId = Index<struct SkipTag>;

/// What may stand between the symbols of a rule.
struct SkipSet {
  /// The first symbol of each thing that is skipped.
  std::vector<SymbolId> starts;
  bool operator==(const SkipSet&) const = default;
};

struct RuleMarks {
  enum class Role : std::uint8_t {
    Ordinary,
    /// Of a start symbol. Its end collides with nothing.
    Top,
    /// `R → R R` of a repetition, which wins against all else of that repetition.
    Join,
  };
  SkipId skip;
  Role role = Role::Ordinary;
  /// The generator takes the items of a state in this order, which decides a clash of three.
  std::uint32_t rank = 0;
  /// The first rule that comes from the same alternative as typed.
  RuleId alternative{};
  bool operator==(const RuleMarks&) const = default;
};

/// Two tokens that the scanner cannot tell apart, and of which neither has precedence.
struct Overlap {
  SymbolId shorter;
  SymbolId longer;
  /// What each matches: the first text is the second, or begins it. Empty where the clash is only declared.
  std::string shorterText{};
  std::string longerText{};
  /// The longest match settles it, provided that some state has both tokens as themselves.
  bool soft = false;
  bool operator==(const Overlap&) const = default;
};

/// What the scanner asks of the tokens that share a state.
struct Lexicon {
  /// No state may have one of `tokens` and one of `rivals`.
  struct Exclusion {
    std::vector<SymbolId> tokens;
    std::vector<SymbolId> rivals;
    bool operator==(const Exclusion&) const = default;
  };

  /// For each terminal, the one that is scanned in its place: a keyword is scanned as a name.
  IndexVector<SymbolId, SymbolId> scannedAs;
  std::vector<Overlap> overlaps;
  /// Each list is in falling precedence.
  std::vector<std::vector<std::vector<SymbolId>>> precedences;
  /// A state with a token of one of these has no token from outside it, and skips nothing.
  std::vector<std::vector<SymbolId>> localGroups;
  std::vector<Exclusion> exclusions;
  bool operator==(const Lexicon&) const = default;
};

/// Holds no spans, so it stays equal through an edit that only moves text.
///
/// The first start rule is `S' → S`. Each further one is `S' → m S`, with a token `m` that stands for the
/// choice of that start and is never scanned.
struct Marks {
  /// Those of each rule in turn: one more than it has symbols.
  std::vector<Gap> gaps;
  IndexVector<RuleId, RuleMarks> rules;
  IndexVector<SkipId, SkipSet> skipSets;
  Lexicon lexicon;
  bool operator==(const Marks&) const = default;
};

/// The one at the dot. The grammar has marks.
inline const Gap& gapAt(const Grammar& grammar, Item item) {
  return grammar.marks()->gaps[grammar.rule(item.rule).rhsBegin + item.rule.value() + item.dot];
}

}  // namespace gls
