#include "analysis/run/attributes/operators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace gls::run {
namespace {

std::string_view signOf(Operator op) {
  constexpr std::array kSigns{"",   "",   "-", "not", "+", "-",  "*",   "/",  "%", "^",
                              "==", "!=", "<", "<=",  ">", ">=", "and", "or", "if"};
  return kSigns[static_cast<std::size_t>(op)];
}

bool isComparison(Operator op) { return op >= Operator::Equal && op <= Operator::GreaterOrEqual; }
bool isLogical(Operator op) { return op == Operator::Not || op >= Operator::And; }

Computed arithmetic(Operator op, double left, double right) {
  const bool divides = op == Operator::Divide || op == Operator::Remainder;
  if ((divides && right == 0) || (op == Operator::Power && left == 0 && right < 0))
    return {.fault = "division by zero"};
  const double result = op == Operator::Add         ? left + right
                        : op == Operator::Subtract  ? left - right
                        : op == Operator::Multiply  ? left * right
                        : op == Operator::Divide    ? left / right
                        : op == Operator::Remainder ? std::fmod(left, right)
                                                    : std::pow(left, right);
  if (std::isnan(result)) return {.fault = "a negative number has no fractional power"};
  if (std::isinf(result)) return {.fault = "the number is too large"};
  return {result == 0 ? 0.0 : result};  // Never -0.
}

}  // namespace

std::string_view nameOf(Type type) {
  constexpr std::array kNames{"any type", "number", "boolean", "string", "several types"};
  return kNames[static_cast<std::size_t>(type)];
}

std::string showValue(const Value& value, std::size_t limit) {
  if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) return "?";
  const std::string shown = fmt::format("{:.{}}", *text, std::min(limit, text->size()));
  return fmt::format("\"{}{}\"", shown, shown.size() < text->size() ? "…" : "");
}

std::optional<Objection> objectionTo(Operator op, std::span<const Type> operands) {
  const bool equality = op == Operator::Equal || op == Operator::NotEqual;
  const bool alike = op == Operator::Add || isComparison(op);
  if (op == Operator::Choose) operands = operands.first(1);
  for (std::size_t at = 0; at < operands.size() && !equality; ++at) {
    const Type type = operands[at];
    const Type wanted = isLogical(op) ? Type::Boolean : Type::Number;
    if (!isKnown(type) || type == wanted || (alike && type == Type::String)) continue;
    return Objection{at, fmt::format("'{}' needs a {}{}, but this is a {}", signOf(op), nameOf(wanted),
                                     alike ? " or a string" : "", nameOf(type))};
  }
  if (!alike || !isKnown(operands[0]) || !isKnown(operands[1]) || operands[0] == operands[1]) return {};
  return Objection{1, fmt::format("'{}' has a {} on its left, but a {} on its right", signOf(op),
                                  nameOf(operands[0]), nameOf(operands[1]))};
}

Type resultOf(Operator op, std::span<const Type> operands) {
  if (op != Operator::Add && op != Operator::Choose)
    return isLogical(op) || isComparison(op) ? Type::Boolean : Type::Number;
  const Type one = operands[operands.size() - 2];
  const Type other = operands.back();
  if (one == Type::Unknown || other == Type::Unknown) return std::max(one, other);
  return one == other ? one : Type::Mixed;
}

Computed compute(Operator op, std::span<const Value> operands) {
  const std::array types{typeOf(operands.front()), typeOf(operands.back())};
  if (std::ranges::count(types, Type::Unknown) > 0) return {};
  if (auto objection = objectionTo(op, std::span(types).first(operands.size())))
    return {.fault = std::move(objection->message)};
  const Value& left = operands.front();
  const Value& right = operands.back();
  switch (op) {
    case Operator::Negate:
      return {0 - std::get<double>(left)};
    case Operator::Not:
      return {!std::get<bool>(left)};
    case Operator::And:
      return {std::get<bool>(left) && std::get<bool>(right)};
    case Operator::Or:
      return {std::get<bool>(left) || std::get<bool>(right)};
    case Operator::Equal:
      return {left == right};
    case Operator::NotEqual:
      return {left != right};
    case Operator::Less:
      return {left < right};
    case Operator::LessOrEqual:
      return {left <= right};
    case Operator::Greater:
      return {left > right};
    case Operator::GreaterOrEqual:
      return {left >= right};
    default:
      if (types[0] == Type::String) return {std::get<std::string>(left) + std::get<std::string>(right)};
      return arithmetic(op, std::get<double>(left), std::get<double>(right));
  }
}

}  // namespace gls::run
