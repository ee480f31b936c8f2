#pragma once

#include "analysis/base/bit_set.hpp"

namespace gls::lr {

/// The lookahead of an item within a closure, before that of the kernel is known: what the closure brings by
/// itself, and the sources whose lookahead it passes on. The book's spontaneous and propagated lookaheads.
template <class Lookahead, class Source>
struct Inflow {
  Lookahead always;
  BitSet<Source> sources;

  void unite(const Inflow& other) {
    always.unite(other.always);
    sources.unite(other.sources);
  }
};

}  // namespace gls::lr
