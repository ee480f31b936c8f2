#pragma once

#include <cstddef>
#include <stdexcept>

namespace gls::lr {

/// Thrown where a construction would pass one of its stated limits. The message names the limit.
struct LimitExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// A small grammar can have an exponential automaton. The largest real ones have under 10,000 states.
inline constexpr std::size_t kStateLimit = 500'000;
/// Of the kernels, and of the closures that states share.
inline constexpr std::size_t kItemLimit = 20'000'000;
inline constexpr std::size_t kLookaheadByteLimit = std::size_t{512} << 20;
/// Of IELR and canonical LR(1), whose states share none.
inline constexpr std::size_t kTransitionLimit = 50'000'000;
inline constexpr std::size_t kAnnotationLimit = 20'000'000;

// These throw `LimitExceeded`.
void requireRoomForStates(std::size_t count);
void requireRoomForLookaheads(std::size_t bytes);

}  // namespace gls::lr
