#pragma once

#include <string_view>
#include <vector>

#include "analysis/ide/navigation/names.hpp"

namespace gls::ide {

/// Each head of a nonterminal, or where a token is declared. For `$2` or `$name`, that symbol in its rule.
std::vector<Span> definitionsAt(const Source& source, Offset offset);

struct Appearance {
  Span span;
  bool defines = false;
};

/// All places that name what the offset names, in the order of the text. For `$2`: that symbol in its rule,
/// and the other references to it.
std::vector<Appearance> appearancesAt(const Source& source, Offset offset);

/// The places on right sides where one rule names one rule or token.
struct Calls {
  /// The end that was not asked about.
  EntityId other;
  std::vector<Span> spans;
};

std::vector<Calls> incomingCalls(const Names& names, EntityId callee);
std::vector<Calls> outgoingCalls(const Names& names, EntityId caller);

/// The rule or token that was at `offset` with this name, wherever edits have moved it; none if it is gone.
EntityId findAgain(const Names& names, std::string_view name, Offset offset);

}  // namespace gls::ide
