#pragma once

#include "analysis/run/attributes/circularity.hpp"

namespace gls::ide {

/// The circle in a witness, as diagnostics and hovers show it.
struct Circle {
  /// `A.i needs A.s needs A.i`
  std::string chain;
  /// The equation of each link. The first stands in the circularity's rule.
  std::vector<run::BindingId> equations;
  /// On one line: `S[A[a]]`.
  std::string tree;
};

/// The circularity has a witness.
Circle circleOf(const run::Attribution& attribution, const run::Circularity& circularity);

}  // namespace gls::ide
