#include "server/lsp/jobs.hpp"

#include <gmock/gmock.h>

#include <future>

#include "protocol/framing.hpp"

namespace gls::server {
namespace {

TEST(Jobs, ASlowOneShowsProgressAndCanBeCalledOff) {
  Scheduler scheduler(Scheduler::Mode::Threaded, [] { return false; });
  Background background(scheduler);
  const auto onWorker = [&](const std::function<void()>& call) {
    scheduler.post({.tasks = {{.run = [call](bool) { call(); }}}});
  };
  std::string sent;
  std::promise<bool> delivered;
  std::optional<Jobs> jobs;
  const auto playClient = [&](std::string_view bytes) {
    sent += bytes;
    if (bytes.find("workDoneProgress/create") != std::string_view::npos) {
      onWorker([&] { jobs->takeResponse(protocol::parseMessage(R"({"id":"grammar-ls/1","result":null})")); });
    } else if (bytes.find("begin") != std::string_view::npos) {
      onWorker([&] { jobs->takeCancellation(R"("grammar-ls/1")"); });
    }
  };
  jobs.emplace(background, playClient, true);
  const auto endless = [](const Progress& progress) -> ide::Delivery {
    for (;; std::this_thread::sleep_for(std::chrono::milliseconds(5))) progress.report({"counting", 1, 4});
  };
  onWorker([&] {
    jobs->start(endless, [&](const Background::Outcome& outcome) {
      delivered.set_value(outcome.delivery != nullptr);
    });
  });
  EXPECT_FALSE(delivered.get_future().get());
  scheduler.finish();
  EXPECT_THAT(sent, testing::ContainsRegex(R"(create.*"begin".*"counting: 1 of 4","percentage":25.*"end")"));
}

}  // namespace
}  // namespace gls::server
