#pragma once

#include <map>
#include <span>

#include "analysis/grammar/bnf/symbol_table.hpp"

namespace gls::bnf {

struct Occurrence {
  SymbolId symbol;
  Span span;
};
using Sequence = std::vector<Occurrence>;
using Choice = std::vector<Sequence>;

/// Turns alternatives with EBNF operators into plain ones, without making the parser decide earlier than the
/// plain spelling would.
///
///     typed      for LR                                   for LL
///     a b? c     a b c | a c                              a H c       H → b | ε
///     a b* c     a H c | a c      H → b | H b             a H c       H → b H | ε
///
/// Equal operands share their helper.
class Expander {
 public:
  /// One alternative becomes at most this many. Past that, its further options and groups get a helper.
  static constexpr std::size_t kMostSpliced = 64;
  /// A group of more symbols gets a helper too, or deep nesting would copy it once for each level.
  static constexpr std::size_t kLongestSpliced = 256;

  struct Helper {
    SymbolId symbol;
    Span span;
    Choice alternatives;
  };

  Expander(std::string_view text, SymbolTable& symbols, bool topDown)
      : text_(text), symbols_(symbols), topDown_(topDown) {}

  /// The tokens are symbols and operators only.
  Choice expand(std::span<const syntax::Token> tokens);
  std::span<const Helper> helpers() const { return helpers_; }

 private:
  enum class Repeat : std::uint8_t { Once, Optional, Any, Some };

  /// An open bracket.
  struct Frame {
    Offset begin = 0;
    Choice finished{};
    Choice current = Choice(1);
  };

  Choice repeat(Choice operand, Repeat how, Span span);
  void append(Choice& prefixes, Choice operand, Span span);
  Occurrence helper(const Choice& operand, bool recursive, Span span);

  std::string_view text_;
  SymbolTable& symbols_;
  bool topDown_;
  std::vector<Helper> helpers_;
  std::map<std::pair<bool, std::vector<SymbolId>>, SymbolId> known_;
};

}  // namespace gls::bnf
