#pragma once

#include <set>
#include <span>
#include <string>
#include <string_view>

#include "analysis/rewrite/outline.hpp"

namespace gls::rewrite {

/// How a file spells its symbols and alternatives. `Writer` adds how it lays them out.
struct Style {
  explicit Style(const Outline& outline);

  /// `precedence` is the symbol of its `%prec`, if it has one.
  std::string alternative(std::span<const std::string> symbols, std::string_view precedence = {}) const;

  std::string_view lineEnding;
  /// `ε`, `%empty`, `/* empty */`, or nothing.
  std::string_view emptyMark;
  /// What parts two symbols: a space, ISO EBNF's comma, or nothing as in `aSb`.
  std::string_view joint = " ";
  /// As some name has it; empty if none has one.
  std::string_view prime;
  /// The `%%` above the rules, if any. It shows that a tool defines the notation, so that no edit can change
  /// how the rest of the file is read.
  TokenId sectionMark;
};

/// The comment that stands for an empty alternative, as `/* empty */` does; none if it has no such.
TokenId emptyComment(const Outline& outline, const Slot& slot);

/// Gives names that look like the file's, and that it does not have yet.
class Namer {
 public:
  Namer(const Outline& outline, const Style& style) : outline_(outline), style_(style) {}

  /// For the role "tail": `E'`, `expr_tail`, `ExprTail`, `<expr tail>`.
  std::string fresh(std::string_view base, std::string_view role);

 private:
  bool take(std::string_view name);

  const Outline& outline_;
  const Style& style_;
  std::set<std::string, std::less<>> taken_;
};

}  // namespace gls::rewrite
