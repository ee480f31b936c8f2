#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "analysis/text/span.hpp"

namespace gls {

/// What an attribute holds. The default is no value: it could not be computed.
using Value = std::variant<std::monostate, double, bool, std::string>;

enum class Direction : std::uint8_t { Unknown, Inherited, Synthesized };

/// `N1.v` or `N1↑v`
struct AttributeReference {
  /// Of `N1`.
  Span occurrence;
  /// Of `v`.
  Span name;
  /// As typed.
  std::string text;
  /// What its arrow states.
  Direction mark = Direction::Unknown;
  /// The symbol of the rule that `occurrence` names. Lowering finds it; empty if there is none.
  Span target{};

  Span span() const { return {occurrence.begin, name.end}; }
  std::string_view attribute() const { return std::string_view(text).substr(name.begin - occurrence.begin); }
};

/// By the number of operands: none, one, two and three.
enum class Operator : std::uint8_t {
  Literal,
  Reference,
  Negate,
  Not,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  Equal,
  NotEqual,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  And,
  Or,
  Choose,
};

constexpr std::size_t arityOf(Operator op) {
  if (op <= Operator::Not) return op <= Operator::Reference ? 0 : 1;
  return op == Operator::Choose ? 3 : 2;
}

/// A step of an expression in postfix order.
struct Term {
  Operator op = Operator::Literal;
  /// With its operands.
  Span span;
  /// Among the equation's literals or references.
  std::uint32_t index = 0;
};

/// `X.a = expression`, or the condition `check expression`.
struct Equation {
  Span span;
  /// As typed, on one line.
  std::string text{};
  bool condition = false;
  /// In the order of the text, so the first is what an equation defines.
  std::vector<AttributeReference> references{};
  std::vector<Value> literals{};
  /// Empty if the expression could not be read.
  std::vector<Term> terms{};

  /// Where the references that it reads begin.
  std::size_t firstArgument() const { return condition ? 0 : 1; }
};

}  // namespace gls
