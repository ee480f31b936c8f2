#pragma once

#include <atomic>
#include <cstddef>
#include <exception>
#include <functional>
#include <string_view>

namespace gls {

struct Cancelled : std::exception {
  const char* what() const noexcept override { return "cancelled"; }
};

/// What slow work and the one who waits for it say to each other. By default, nothing.
class Progress {
 public:
  struct Step {
    /// "building LR(1) states"
    std::string_view task;
    std::size_t done = 0;
    /// 0 where it is not known.
    std::size_t total = 0;
  };
  /// Is called on the thread that does the work, and often.
  using Listener = std::function<void(const Step& step)>;

  Progress() = default;
  explicit Progress(Listener listener) : listener_(std::move(listener)) {}

  /// For any thread.
  void cancel() { cancelled_.store(true, std::memory_order_relaxed); }
  /// Throws `Cancelled` after `cancel`. Work calls it about every millisecond.
  void poll() const {
    if (cancelled_.load(std::memory_order_relaxed)) throw Cancelled();
  }
  /// Polls too.
  void report(const Step& step) const {
    poll();
    if (listener_) listener_(step);
  }

 private:
  Listener listener_;
  std::atomic<bool> cancelled_ = false;
};

}  // namespace gls
