#include "analysis/lr/limits.hpp"

#include <fmt/format.h>

namespace gls::lr {

void requireRoomForStates(std::size_t count) {
  if (count <= kStateLimit) return;
  throw LimitExceeded(fmt::format("the automaton has more than {} states, which is the limit", kStateLimit));
}

void requireRoomForLookaheads(std::size_t bytes) {
  if (bytes <= kLookaheadByteLimit) return;
  throw LimitExceeded(
      fmt::format("the lookahead sets take more than {} MiB, which is the limit", kLookaheadByteLimit >> 20));
}

}  // namespace gls::lr
