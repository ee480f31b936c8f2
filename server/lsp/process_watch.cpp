#include "server/lsp/process_watch.hpp"

#include <cerrno>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string>
#include <thread>

#include "protocol/log.hpp"

namespace gls::server {
namespace {

bool processExists(int id) { return id > 0 && (kill(id, 0) == 0 || errno == EPERM); }

}  // namespace

void exitWithProcess(int id) {
  if (!processExists(id)) return;
  std::thread([id] {
    while (processExists(id)) std::this_thread::sleep_for(std::chrono::milliseconds(500));
    protocol::log::info("the client's process " + std::to_string(id) + " is gone");
    std::_Exit(EXIT_FAILURE);
  }).detach();
}

}  // namespace gls::server
