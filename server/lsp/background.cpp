#include "server/lsp/background.hpp"

#ifdef __linux__
#include <sys/resource.h>
#include <unistd.h>
#endif

#include "server/pace.hpp"

namespace gls::server {
namespace {

Background::Outcome attempt(const ide::Job& job, const Progress& progress) {
  try {
    progress.poll();
    return {.delivery = job(progress)};
  } catch (const std::exception& error) {
    return {.failure = error.what()};
  }
}

void yieldToKeystrokes() {
#ifdef __linux__
  // Only Linux has a niceness for each thread.
  setpriority(PRIO_PROCESS, gettid(), 10);
#endif
}

}  // namespace

struct Background::Run {
  ide::Job job;
  Handlers handlers;
  Pace pace{};
  std::optional<Progress> progress{};
};

Background::~Background() {
  cancel();
  {
    const std::lock_guard lock(mutex_);
    ending_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) thread_.join();
}

void Background::start(ide::Job job, Handlers handlers) {
  cancel();
  current_ = std::make_shared<Run>();
  current_->job = std::move(job);
  current_->handlers = std::move(handlers);
  if (scheduler_.mode() == Scheduler::Mode::Inline) {
    end(attempt(current_->job, current_->progress.emplace()));
    return;
  }
  current_->progress.emplace([this, self = std::weak_ptr(current_)](const Progress::Step& step) {
    const std::shared_ptr<Run> run = self.lock();
    if (!run->pace.due()) return;
    const auto percent = step.total == 0 ? std::nullopt : std::optional<int>(100 * step.done / step.total);
    tell(run, [this, text = describe(step), percent] { current_->handlers.onProgress(text, percent); });
  });
  {
    const std::lock_guard lock(mutex_);
    waiting_ = current_;
  }
  if (!thread_.joinable()) thread_ = std::thread(&Background::work, this);
  wake_.notify_one();
}

void Background::cancel() {
  if (current_) std::exchange(current_, nullptr)->progress->cancel();
}

void Background::work() {
  yieldToKeystrokes();
  while (true) {
    std::unique_lock lock(mutex_);
    wake_.wait(lock, [this] { return ending_ || waiting_; });
    if (ending_) return;
    const std::shared_ptr<Run> run = std::move(waiting_);
    lock.unlock();
    // The job goes here, so that freeing what it holds costs the worker nothing.
    tell(run, [this, outcome = attempt(std::exchange(run->job, {}), *run->progress)] { end(outcome); });
  }
}

void Background::tell(const std::shared_ptr<Run>& run, std::function<void()> call) {
  scheduler_.post({.tasks = {{.run = [this, run, ifCurrent = std::move(call)](bool /*cancelled*/) {
                     if (run == current_) ifCurrent();
                   }}}});
}

void Background::end(const Outcome& outcome) { std::exchange(current_, nullptr)->handlers.onEnd(outcome); }

}  // namespace gls::server
