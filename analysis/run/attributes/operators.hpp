#pragma once

#include <optional>
#include <span>
#include <string>

#include "analysis/syntax/equation.hpp"

/// What the operators of equations take and give.
namespace gls::run {

/// `Mixed` is that of an attribute whose equations disagree. Like `Unknown`, it fits everywhere.
enum class Type : std::uint8_t { Unknown, Number, Boolean, String, Mixed };

constexpr bool isKnown(Type type) { return type != Type::Unknown && type != Type::Mixed; }
inline Type typeOf(const Value& value) { return static_cast<Type>(value.index()); }
/// `number`
std::string_view nameOf(Type type);
/// `13.25`, `true`, `"int"`, or `?` for no value. A string is cut after `limit` characters.
std::string showValue(const Value& value, std::size_t limit = 40);

struct Objection {
  std::size_t operand = 0;
  std::string message;
};

/// Set if the operator cannot take operands of these types.
std::optional<Objection> objectionTo(Operator op, std::span<const Type> operands);
Type resultOf(Operator op, std::span<const Type> operands);

struct Computed {
  Value value{};
  /// Why there is no value: "division by zero". Empty if that is because of an operand without one.
  std::string fault{};
};

/// Of an operator that needs all its operands: not `and`, `or` and `if`, once their first has decided.
Computed compute(Operator op, std::span<const Value> operands);

}  // namespace gls::run
