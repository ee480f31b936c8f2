#pragma once

#include <condition_variable>
#include <cstdint>
#include <deque>
#include <functional>
#include <mutex>
#include <string>
#include <thread>
#include <unordered_map>
#include <vector>

namespace gls::server {

/// Runs tasks in order on one thread, the worker. Work that a later task may make needless is put off until
/// no task waits: that, and no timer, is how a burst of edits comes to be analysed once.
///
/// Any thread may post, so work on another thread can hand its result back as a task.
class Scheduler {
 public:
  enum class Mode : std::uint8_t {
    Threaded,
    /// No thread: `post` returns when all is done. For one caller at a time.
    Inline,
  };

  struct Task {
    /// What it is cancelled by. Empty if it cannot be.
    std::string id;
    /// Must not throw. A cancelled task still runs, so that it can say so.
    std::function<void(bool cancelled)> run;
  };

  /// What arrived together. Nothing that is put off runs in the middle of it.
  struct Batch {
    std::vector<Task> tasks{};
    /// Of tasks in this batch or an earlier one. Those that have started are not affected.
    std::vector<std::string> cancelled{};
  };

  /// `catchUp` does one piece of the work that was put off, and says whether more is left. It must not throw.
  Scheduler(Mode mode, std::function<bool()> catchUp);
  ~Scheduler() { finish(); }

  Mode mode() const { return mode_; }
  void post(Batch batch);
  /// Waits until all is done, and ends the worker. For the owner's thread.
  void finish();

 private:
  void work();
  void drain(std::unique_lock<std::mutex>& lock);

  const Mode mode_;
  const std::function<bool()> catchUp_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::deque<Task> queue_;
  /// For the id of each task in the queue.
  std::unordered_map<std::string, bool> isCancelled_;
  bool finishing_ = false;
  std::thread worker_;
};

}  // namespace gls::server
