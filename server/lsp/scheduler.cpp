#include "server/lsp/scheduler.hpp"

namespace gls::server {

Scheduler::Scheduler(Mode mode, std::function<bool()> catchUp) : mode_(mode), catchUp_(std::move(catchUp)) {
  if (mode_ == Mode::Threaded) worker_ = std::thread(&Scheduler::work, this);
}

void Scheduler::post(Batch batch) {
  std::unique_lock lock(mutex_);
  for (Task& task : batch.tasks) {
    if (!task.id.empty()) isCancelled_.emplace(task.id, false);
    queue_.push_back(std::move(task));
  }
  for (const std::string& id : batch.cancelled) {
    if (const auto found = isCancelled_.find(id); found != isCancelled_.end()) found->second = true;
  }
  if (queue_.empty()) return;
  if (mode_ == Mode::Inline) {
    drain(lock);
  } else {
    lock.unlock();
    wake_.notify_one();
  }
}

void Scheduler::finish() {
  {
    const std::lock_guard lock(mutex_);
    finishing_ = true;
  }
  wake_.notify_one();
  if (worker_.joinable()) worker_.join();
}

void Scheduler::work() {
  std::unique_lock lock(mutex_);
  while (true) {
    wake_.wait(lock, [this] { return finishing_ || !queue_.empty(); });
    if (queue_.empty()) return;
    drain(lock);
  }
}

void Scheduler::drain(std::unique_lock<std::mutex>& lock) {
  for (bool behind = false; behind || !queue_.empty(); lock.lock()) {
    if (queue_.empty()) {
      lock.unlock();
      behind = catchUp_();
      continue;
    }
    const Task task = std::move(queue_.front());
    queue_.pop_front();
    const auto entry = isCancelled_.extract(task.id);
    lock.unlock();
    task.run(!entry.empty() && entry.mapped());
    behind = true;
  }
}

}  // namespace gls::server
