#include <gtest/gtest.h>

#include <future>

#include "server/lsp/background.hpp"

namespace gls::server {
namespace {

Scheduler::Batch batchOf(const std::function<void()>& call) {
  return {.tasks = {{.run = [call](bool) { call(); }}}};
}

TEST(Scheduler, RunsEachThreadsTasksInOrderAndCatchesUpAtTheEnd) {
  constexpr int kTasks = 2000;
  std::array<int, 3> done{};
  int seen = 0;
  Scheduler scheduler(Scheduler::Mode::Threaded, [&] {
    seen = done[0] + done[1] + done[2];
    return false;
  });
  std::vector<std::thread> posters;
  posters.reserve(done.size());
  for (int& count : done) {
    posters.emplace_back([&] {
      for (int task = 0; task < kTasks; ++task)
        scheduler.post(batchOf([&count, task] { EXPECT_EQ(count++, task); }));
    });
  }
  for (std::thread& poster : posters) poster.join();
  scheduler.finish();
  EXPECT_EQ(seen, 3 * kTasks);
}

TEST(Scheduler, CancelsATaskThatWaits) {
  std::promise<void> gate;
  bool wasCancelled = false;
  Scheduler scheduler(Scheduler::Mode::Threaded, [] { return false; });
  scheduler.post(batchOf([&] { gate.get_future().wait(); }));
  scheduler.post({.tasks = {{"7", [&](bool cancelled) { wasCancelled = cancelled; }}}});
  scheduler.post({.cancelled = {"7"}});
  gate.set_value();
  scheduler.finish();
  EXPECT_TRUE(wasCancelled);
}

TEST(Background, DeliversOnlyTheJobThatNothingOvertook) {
  constexpr int kJobs = 500;
  Scheduler scheduler(Scheduler::Mode::Threaded, [] { return false; });
  Background background(scheduler);
  std::promise<int> delivered;
  for (int number = 1; number <= kJobs; ++number) {
    const auto job = [&delivered, number](const Progress& progress) -> ide::Delivery {
      if (number < kJobs) {
        for (;; std::this_thread::yield()) progress.poll();
      }
      return [&delivered, number] { delivered.set_value(number); };
    };
    scheduler.post(batchOf([&background, job] {
      background.start(job, {.onEnd = [](const Background::Outcome& outcome) { outcome.delivery(); }});
    }));
  }
  EXPECT_EQ(delivered.get_future().get(), kJobs);
  scheduler.finish();
}

TEST(Background, ReportsAJobThatThrows) {
  Scheduler scheduler(Scheduler::Mode::Threaded, [] { return false; });
  Background background(scheduler);
  std::promise<std::string> failure;
  scheduler.post(batchOf([&] {
    background.start(
        [](const Progress&) -> ide::Delivery { throw std::runtime_error("no luck"); },
        {.onEnd = [&](const Background::Outcome& outcome) { failure.set_value(outcome.failure); }});
  }));
  EXPECT_EQ(failure.get_future().get(), "no luck");
  scheduler.finish();
}

}  // namespace
}  // namespace gls::server
