#pragma once

#include "analysis/run/attributes/circularity.hpp"

namespace gls::run {

/// Each of the first four lies within the next.
enum class AttributeClass : std::uint8_t {
  SAttributed,
  LAttributed,
  StronglyNonCircular,
  NonCircular,
  Circular,
  Undecided,
};

/// `L-attributed`
std::string_view nameOf(AttributeClass kind);

struct Classification {
  /// The simplest that the grammar is in.
  AttributeClass kind = AttributeClass::SAttributed;
  /// The first equation that keeps it from being S-attributed or, if it is not even that, L-attributed.
  BindingId obstacle{};
  /// In the second case: which of the equation's references reads what a pass from left to right has not
  /// reached.
  std::optional<std::size_t> reference{};
  Circularity circularity{};
};

Classification classify(const Attribution& attribution);

}  // namespace gls::run
