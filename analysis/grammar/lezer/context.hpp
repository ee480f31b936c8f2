#pragma once

#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "analysis/grammar/marks.hpp"
#include "analysis/syntax/lezer/syntax.hpp"

namespace gls::code {
inline constexpr std::string_view kManyProductions = "many-productions";
inline constexpr std::string_view kInlining = "inlining";
inline constexpr std::string_view kTokenRule = "token-rule";
}  // namespace gls::code

namespace gls::lezer {

/// Of one rule. Each option doubles them.
inline constexpr std::size_t kProductionLimit = 20'000;
/// Of one template.
inline constexpr std::size_t kInstanceLimit = 2'000;
/// Expressions visited and symbols copied, in the whole grammar.
inline constexpr std::size_t kExpansionLimit = 2'000'000;

/// Ends the lowering.
struct LimitReached {
  Span span;
  std::string message;
};

/// A symbol before simplification, which leaves only some of them.
using TermId = Index<struct TermTag>;

struct Term {
  enum class Kind : std::uint8_t { Token, Undefined, Rule, InlineRule, Top, Repeat, Skip };
  Kind kind = Kind::Token;
  std::string name;
  /// The name in its definition; without one, its first use.
  Span span;
  /// It shows in the parser's trees.
  bool hasNode = false;
  /// Something outside the rules depends on it, so it is neither inlined nor merged.
  bool pinned = false;
  /// Has the prop `@inline`.
  bool inlined = false;
  /// The token that it specializes.
  TermId base{};
  /// How many it had before simplification.
  std::size_t productions = 0;

  bool isTerminal() const { return kind == Kind::Token || kind == Kind::Undefined; }
};

struct Part {
  TermId term;
  Span span;
};

struct Production {
  Span span{};
  std::vector<Part> parts{};
  /// One more than there are parts; see `simplify` for why there can be more.
  std::vector<Gap> gaps{Gap()};
  TermId head{};
  SkipId skip{};
  /// Counts up as productions are made, and again as simplification changes them.
  std::uint32_t rank = 0;
};

/// What all stages of lowering one text share.
class Context {
 public:
  explicit Context(Syntax& parsed);

  /// Lowering visits a template once for each instance, so what was said of a place is not said again.
  Diagnostic& report(Span span, std::string_view code, std::string message,
                     Severity severity = Severity::Error);
  /// With a suggestion, if one of `candidates` is near.
  void reportUndefined(ExprId use, std::string_view what, std::span<const Name> candidates);
  /// Throws `LimitReached`, which blames the rule at `culprit`.
  void spend(std::size_t work, Span culprit);

  /// None if there is none.
  DeclaredId find(NameId name) const;
  std::vector<Name> namesToSuggest(bool tokensOnly) const;
  /// Whether the use has as many arguments as `declared` has parameters; if not, it says so.
  bool checkArguments(ExprId use, const Declared& declared);

  struct Instance {
    ExprId props;
    ExprId body;
  };
  /// With the arguments of `use` in place of the parameters. Counts as a use of the declaration.
  Instance instantiate(DeclaredId id, ExprId use);

  std::uint32_t nextRank() { return ++ranks_; }

  Syntax& syntax;
  Forest& forest;
  IndexVector<TermId, Term> terms;
  IndexVector<DeclaredId, bool> used;
  /// Those that an undefined name seems to mean.
  std::set<NameId> meant;
  std::vector<Diagnostic> diagnostics;

 private:
  ExprId substitute(ExprId id, ExprId argument, std::span<const ExprId> children);

  std::unordered_map<NameId, DeclaredId> byName_;
  IndexVector<DeclaredId, std::size_t> instances_;
  std::set<std::pair<Span, std::string_view>> reported_;
  Diagnostic repeated_;
  std::size_t suggestions_ = 0;
  std::size_t work_ = 0;
  std::uint32_t ranks_ = 0;
};

}  // namespace gls::lezer
