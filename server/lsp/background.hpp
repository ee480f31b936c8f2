#pragma once

#include <optional>

#include "analysis/ide/job.hpp"
#include "server/lsp/scheduler.hpp"

namespace gls::server {

/// Runs one job at a time on a thread of low priority. For the worker thread, which never waits for it, and
/// which is where the handlers are called.
class Background {
 public:
  struct Outcome {
    /// Empty unless the job came to its end.
    ide::Delivery delivery{};
    /// Empty unless it threw.
    std::string failure{};
  };
  struct Handlers {
    std::function<void(const std::string& step, std::optional<int> percent)> onProgress;
    std::function<void(const Outcome& outcome)> onEnd;
  };

  /// If the scheduler has no thread, neither has this: `start` returns when the job has ended.
  explicit Background(Scheduler& scheduler) : scheduler_(scheduler) {}
  ~Background();

  /// Cancels the job before it.
  void start(ide::Job job, Handlers handlers);
  /// No handler of the job is called after this.
  void cancel();
  bool busy() const { return current_ != nullptr; }

 private:
  struct Run;

  void work();
  /// On the background thread. `call` is dropped if the run is cancelled by the time that the worker gets to
  /// it.
  void tell(const std::shared_ptr<Run>& run, std::function<void()> call);
  void end(const Outcome& outcome);

  Scheduler& scheduler_;
  std::shared_ptr<Run> current_;

  std::mutex mutex_;
  std::condition_variable wake_;
  std::shared_ptr<Run> waiting_;
  bool ending_ = false;
  /// Started by the first job: most documents never have one.
  std::thread thread_;
};

}  // namespace gls::server
