#pragma once

#include <chrono>
#include <string>

#include "analysis/base/progress.hpp"

namespace gls::server {

/// Says when progress is worth showing: not for quick work, and then ten times a second.
class Pace {
 public:
  bool due() {
    if (Clock::now() < next_) return false;
    next_ = Clock::now() + std::chrono::milliseconds(100);
    return true;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point next_ = Clock::now() + std::chrono::milliseconds(250);
};

/// "building LR(1) states: 640 of 9120"
inline std::string describe(const Progress::Step& step) {
  return std::string(step.task) + ": " + std::to_string(step.done) +
         (step.total == 0 ? "" : " of " + std::to_string(step.total));
}

}  // namespace gls::server
