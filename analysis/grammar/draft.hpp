#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "analysis/base/index.hpp"
#include "analysis/grammar/algorithm.hpp"
#include "analysis/text/diagnostic.hpp"

namespace gls {

using SymbolId = Index<struct SymbolTag>;
using RuleId = Index<struct RuleTag>;

/// `None` is `%precedence`: a tie stays a conflict.
enum class Associativity : std::uint8_t { None, Left, Right, Nonassoc };

struct Precedence {
  /// Higher binds tighter; 0 is no precedence.
  std::uint32_t level = 0;
  Associativity associativity = Associativity::None;
  bool operator==(const Precedence&) const = default;
};

enum class Origin : std::uint8_t {
  Written,
  /// The end marker (even under a name of the file's), the added start symbol, Bison's `error`.
  Builtin,
  /// Stands for an action within a rule: `$@1`.
  MidRule,
  /// Stands for an EBNF repetition or group, and is named as that was typed.
  Helper,
};

struct Symbol {
  /// As the dialect's own tool prints it: `'+'`, `"alias"`, `$end`.
  std::string name;
  bool terminal = true;
  Origin origin = Origin::Written;
  Precedence precedence{};
  /// The first head of a nonterminal; the declaration of a terminal, else its first use. Empty if it has
  /// none.
  Span span{};
  /// Set, with the severity to report, for a name that seems to lack its rule. It is analysed as a terminal.
  std::optional<Severity> undefined{};
};

struct Rule {
  SymbolId lhs;
  /// Its right side, within the grammar's `rhs`.
  std::uint32_t rhsBegin = 0;
  std::uint32_t rhsSize = 0;
  /// The terminal whose precedence the rule has, if any; that terminal itself may have none.
  SymbolId precedenceSymbol{};
  /// The left side as typed. Empty for an added start rule.
  Span head{};
  /// The alternative as typed, without its final action. For an empty one: its mark, else its bar or arrow.
  /// The rules that one EBNF alternative is lowered to share it.
  Span span{};
};

/// A symbol's name in the text, elsewhere than as a rule's head or on its right side.
struct Mention {
  enum class Role : std::uint8_t { Declaration, Precedence, RulePrecedence, Start, Other };
  Span span;
  SymbolId symbol;
  Role role = Role::Other;
};

/// An `%expect` or `%expect-rr`.
struct Expectation {
  enum class Kind : std::uint8_t { ShiftReduce, ReduceReduce };
  Kind kind = Kind::ShiftReduce;
  std::size_t count = 0;
  Span span{};
  /// Set where it stands within an alternative.
  RuleId rule{};
};

/// An `%accept` or `%reject` line.
struct SentenceTest {
  bool accept = true;
  Span span;
  /// As typed; empty for the empty word.
  Span sentence;
};

/// The order in which a state's successors get their numbers.
enum class Numbering : std::uint8_t {
  /// As the state's items show the symbols: the textbook's.
  ByItem,
  /// By the symbols' numbers: Bison's.
  BySymbol,
};

/// All that the layers above need to know of a dialect's generator. The defaults are the textbook's.
struct Policy {
  Numbering numbering = Numbering::ByItem;
  /// Start rules end in the end marker, which is shifted. Otherwise the parser accepts on seeing it.
  bool shiftsEndMarker = false;
  /// Useless rules are numbered last, and take no part in the automaton.
  bool dropsUselessRules = false;
  /// States that precedence cuts off stay in the automaton.
  bool keepsUnreachableStates = false;
  /// Of conflicts in a file without `%expect`.
  Severity conflictSeverity = Severity::Error;
  /// `%expect-rr` has an effect.
  bool expectsReduceReduce = true;
  /// The rules are far from what was typed, so it is the reader that finds undefined and unused names. Equal
  /// rules do no harm, and neither do rules that derive nothing.
  bool readerChecksNames = false;
  bool operator==(const Policy&) const = default;
};

struct Marks;
struct Glossary;
struct Semantics;

/// What a dialect hands over. Its ids are positions in these vectors; `Grammar` numbers them anew.
struct Draft {
  /// The end marker is the first terminal. Among themselves the terminals are in the generator's order, and
  /// so are the nonterminals.
  IndexVector<SymbolId, Symbol> symbols;
  /// In the generator's order. First come the start rules, at least one, whose left side occurs nowhere else.
  IndexVector<RuleId, Rule> rules;
  std::vector<SymbolId> rhs;
  /// Where each symbol of `rhs` was typed.
  std::vector<Span> rhsSpans;
  std::vector<Mention> mentions;
  std::vector<Expectation> expectations;
  std::vector<SentenceTest> sentenceTests;
  Policy policy;
  /// The one that the file asks for.
  std::optional<Algorithm> algorithm;
  /// Set where marks within the rules settle conflicts. Such a draft has its terminals first and drops no
  /// rule, so that its ids are final.
  std::shared_ptr<const Marks> marks{};
  /// Set where the text has names that are not symbols, such as those of templates.
  std::shared_ptr<const Glossary> glossary{};
  /// Set where rules have equations. Such a draft drops no rule, so that its rules' ids are final.
  std::shared_ptr<const Semantics> semantics{};
};

}  // namespace gls
