#pragma once

#include <cstdio>
#include <cstdlib>

namespace gls::fuzz {

/// A finding, unless it holds.
inline void require(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "broken: %s\n", what);
  std::abort();
}

}  // namespace gls::fuzz
