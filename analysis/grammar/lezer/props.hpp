#pragma once

#include <optional>

#include "analysis/grammar/lezer/context.hpp"

namespace gls::lezer {

/// What the props stand on, which decides the ones that are allowed.
enum class Bearer : std::uint8_t { Rule, InlineRule, Top, Token, Literal, Fallback };

struct Props {
  /// Empty if it makes no node.
  std::string nodeName;
  std::string dialect{};
  bool inlined = false;
  bool exported = false;
  bool hasDynamicPrecedence = false;
  bool isGroup = false;
};

/// Reports those that are wrong. `name` is the bearer's own, if it has one.
Props readProps(Context& context, ExprId props, Bearer bearer, std::string_view name);

}  // namespace gls::lezer
